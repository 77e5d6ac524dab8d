package io.github.dgrun.internal.host;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.RawLines;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.cache.Digests;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes each of a suite's probes and support builds once for all workers. It knows nothing of what
 * they are for: the same command on the same files gives the same output and the same new files.
 * Nothing is kept for a later run, since not all that a compiler reads can be listed.
 */
final class SharedBuilds {
  /** These make the compiler read files that neither its words nor its list of headers name. */
  private static final Pattern READS_MORE =
      Pattern.compile(
          "@.*|-[BIL]\\.?(/)?|-[BIL]\\..*|--?specs=\\..*|-f(plugin|module|profile-use|auto-profile).*|-M.*");

  private static final Pattern VARIABLES =
      Pattern.compile("GCC_.*|.*PATH|LANG.*|LC_.*|TERM|COLUMNS|SOURCE_DATE_EPOCH");

  private final Path folder;
  private final Map<String, Object> locks = new ConcurrentHashMap<>();

  SharedBuilds(Path folder) {
    this.folder = folder;
  }

  /** A build that was not made again has taken no time. */
  Finished run(Command command, Map<String, String> environment, Workplace place) {
    if (!isShareable(command, place)) {
      return Processes.run(command);
    }
    String sources = localFiles(command, place);
    String key =
        "hosted build "
            + place.general(command.line() + variables(environment))
            + Digests.name(sources);
    Path shared = folder.resolve(Digests.name(key));
    synchronized (locks.computeIfAbsent(key, unused -> new Object())) {
      if (Files.exists(shared)) {
        return BuildRecord.replay(RawLines.bytesOf(shared), command, place);
      }
      return build(command, place, shared);
    }
  }

  private Finished build(Command command, Workplace place, Path shared) {
    Path list = shared.resolveSibling(shared.getFileName() + ".d");
    BuildRecord record = new BuildRecord(place);
    // GCC lists the headers that it reads in the file that this variable names.
    Finished process =
        Processes.run(
            list.toString().contains(" ")
                ? command
                : command.withEnvironment(Map.of("SUNPRO_DEPENDENCIES", list.toString())));
    List<String> headers =
        Files.exists(list)
            ? Stream.of(Text.read(list).replaceAll("(?m)^\\S+:|\\\\$", " ").split("\\s+"))
                .filter(word -> !word.isEmpty())
                .toList()
            : List.of();
    Disk.deleteFile(list);
    boolean ended =
        process.exit() instanceof Exit.Status status
            && !status.signalled()
            && process.output().whole();
    if (!ended
        || headers.stream()
            .anyMatch(name -> !name.startsWith("/") || Path.of(name).startsWith(place.folder()))) {
      return process;
    }
    Disk.replace(shared, record.after(process));
    return process;
  }

  private static boolean isShareable(Command command, Workplace place) {
    List<String> words = command.arguments();
    String output =
        words.contains("-o")
            ? words.get(Math.min(words.lastIndexOf("-o") + 1, words.size() - 1))
            : "";
    return command.folder().equals(place.folder())
        && (output.equals("/dev/null")
            || place.folder().equals(place.folder().resolve(output).normalize().getParent()))
        && words.stream()
            .noneMatch(
                word ->
                    READS_MORE.matcher(word).matches()
                        || (word.startsWith("-") && word.contains(place.folder().toString())));
  }

  /** The contents of the files in the worker's folder that the command reads. */
  private static String localFiles(Command command, Workplace place) {
    return named(command, word -> !word.startsWith("-")).stream()
        .filter(file -> file.startsWith(place.folder()) && Files.isRegularFile(file))
        .map(file -> new String(RawLines.bytesOf(file), StandardCharsets.ISO_8859_1))
        .collect(Collectors.joining("\0"));
  }

  private static List<Path> named(Command command, Predicate<String> wanted) {
    List<String> words = command.arguments();
    return IntStream.range(1, words.size())
        .filter(index -> !words.get(index - 1).equals("-o") && wanted.test(words.get(index)))
        .mapToObj(index -> command.folder().resolve(words.get(index)).normalize())
        .toList();
  }

  private static String variables(Map<String, String> environment) {
    return environment.entrySet().stream()
        .filter(entry -> VARIABLES.matcher(entry.getKey()).matches())
        .map(Object::toString)
        .sorted()
        .toList()
        .toString();
  }
}
