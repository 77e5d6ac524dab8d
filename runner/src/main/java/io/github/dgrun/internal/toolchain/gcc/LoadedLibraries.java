package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.cache.Inputs;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Asks this machine's loader which shared libraries a program gets, and where it looks. */
final class LoadedLibraries {
  private static final Pattern LOADED = Pattern.compile("(?m)(?:=> |^\\s+)(/.*) \\(0x");
  private static final Pattern SEARCHED = Pattern.compile(" search path=([^\t\n]*)");
  private static final List<Path> LOADER_SETTINGS =
      List.of(Path.of("/etc/ld.so.cache"), Path.of("/etc/ld.so.preload"));

  private final Path scratch;
  private final Map<Path, Boolean> loadingMore = new ConcurrentHashMap<>();

  LoadedLibraries(Path scratch) {
    this.scratch = scratch;
  }

  /** The libraries in what {@code ldd} printed. */
  static List<Path> named(String listing) {
    return LOADED.matcher(listing).results().map(found -> Path.of(found.group(1))).toList();
  }

  /** Empty if the loader cannot tell, or if the program may load more as it runs. */
  Optional<Inputs> of(Command program) {
    String file = program.arguments().get(0);
    Finished listing =
        Processes.run(
            program
                .withInput(null)
                .withArguments(List.of("ldd", file))
                .withEnvironment(Map.of("LD_DEBUG", "libs")));
    String text = listing.text();
    List<Path> all = named(text);
    if ((!listing.succeeded() && !text.contains("not a dynamic executable"))
        || text.contains("=> not found")
        || callsDlopen(program.folder().resolve(file))
        // The C library and the runtimes beside it have the call whether or not it is used.
        || all.stream()
            .filter(library -> !library.toString().matches("(/usr)?/lib.*"))
            .anyMatch(path -> loadingMore.computeIfAbsent(path, LoadedLibraries::callsDlopen))) {
      return Optional.empty();
    }
    List<Path> libraries = all.stream().filter(path -> !path.startsWith(scratch)).toList();
    String variable =
        program
            .environment()
            .getOrDefault("LD_LIBRARY_PATH", Environment.all().getOrDefault("LD_LIBRARY_PATH", ""));
    Stream<Path> searched =
        Stream.concat(
                Stream.of(variable), SEARCHED.matcher(text).results().map(found -> found.group(1)))
            .flatMap(list -> Stream.of(list.split(File.pathSeparator)))
            .map(name -> Dependencies.absolute(program.folder(), name))
            .filter(folder -> !folder.startsWith(scratch));
    List<Path> search =
        Stream.concat(searched, libraries.stream().map(path -> path.resolveSibling("")))
            .distinct()
            .toList();
    return Optional.of(
        new Inputs(List.of(), Lists.concat(libraries, LOADER_SETTINGS), List.of(search)));
  }

  private static boolean callsDlopen(Path binary) {
    String bytes = ToolFiles.bytes(binary);
    return bytes.isEmpty() || bytes.contains("dlopen\0") || bytes.contains("dlmopen\0");
  }
}
