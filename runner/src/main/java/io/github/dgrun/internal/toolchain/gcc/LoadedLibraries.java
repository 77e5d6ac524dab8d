package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.cache.Inputs;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.target.Board;
import io.github.dgrun.internal.target.LocalBoard;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Asks a program's loader which shared libraries it gets, and where it looks. */
public final class LoadedLibraries {
  private static final Pattern LOADED = Pattern.compile("(?m)(?:=> |^\\s+)(/.*) \\(0x");
  private static final Pattern SEARCHED = Pattern.compile(" search path=([^\t\n]*)");
  private static final List<Path> LOADER_SETTINGS =
      List.of(Path.of("/etc/ld.so.cache"), Path.of("/etc/ld.so.preload"));

  private static final Pattern INTERPRETER = Pattern.compile("/ld[\\w.-]*\\.so");

  /** QEMU's user mode, with options that name no file but its folder of libraries. */
  private static final Pattern QEMU =
      Pattern.compile("(?:[^\0]*/)?qemu-(?!system)[\\w-]+(?:\0-L\0(/[^\0]*)|\0-cpu\0[^\0]+)*");

  /** Calls by which a program can learn where it or the checkout is. */
  private static final List<String> PLACE_CALLS =
      List.of(
          "getcwd",
          "getwd",
          "get_current_dir_name",
          "realpath",
          "canonical",
          "readlink",
          "current_path",
          "absolute",
          "dladdr",
          "dlinfo",
          "dlsym",
          "dl_iterate_phdr",
          "backtrace",
          "getenv",
          "environ",
          "getauxval",
          "syscall",
          "chdir",
          "system\0",
          "popen",
          "execl",
          "execv",
          "posix_spawn",
          "wordexp");

  private record Calls(boolean loadMore, boolean askPlace) {}

  private final Path scratch;
  private final Map<Path, Calls> libraryCalls = new ConcurrentHashMap<>();
  private final Map<String, Once<Optional<List<Path>>>> simulators = new ConcurrentHashMap<>();

  /** Files in the scratch folder are not listed: a run's key has those of its own folder. */
  public LoadedLibraries(Path scratch) {
    this.scratch = scratch;
  }

  /** The libraries in what {@code ldd} printed. */
  static List<Path> named(String listing) {
    return LOADED.matcher(listing).results().map(found -> Path.of(found.group(1))).toList();
  }

  /** Empty if the board or the loader cannot tell, or if the program may load more as it runs. */
  public Optional<Inputs> of(Command program, Board board) {
    Command quiet = program.withInput(null);
    String file = program.arguments().get(0);
    if (board.isNative()) {
      Finished listing =
          Processes.run(
              quiet
                  .withArguments(List.of("ldd", file))
                  .withEnvironment(Map.of("LD_DEBUG", "libs")));
      return listing.succeeded() || listing.text().contains("not a dynamic executable")
          ? inputs(program, listing.text(), List.of(""))
          : Optional.empty();
    }
    // What another simulator or another machine holds is not known here.
    List<String> simulator = board instanceof LocalBoard local ? local.simulator() : List.of();
    Matcher qemu = QEMU.matcher(String.join("\0", simulator));
    if (!qemu.matches()
        || qemu.group(1) == null
        || Stream.concat(
                Environment.all().keySet().stream(), program.environment().keySet().stream())
            .anyMatch(name -> name.startsWith("QEMU_"))) {
      return Optional.empty();
    }
    String listing = "";
    // A static program has no loader to answer, and would be run instead.
    if (INTERPRETER.matcher(ToolFiles.head(program.folder().resolve(file))).find()) {
      List<String> question =
          List.of("-E", "LD_TRACE_LOADED_OBJECTS=1", "-E", "LD_DEBUG=libs", file);
      Finished answer = Processes.run(quiet.withArguments(Lists.concat(simulator, question)));
      listing = answer.text();
      if (!answer.succeeded() || named(listing).isEmpty()) {
        return Optional.empty();
      }
    }
    Optional<List<Path>> own =
        simulators
            .computeIfAbsent(
                simulator.get(0), name -> new Once<>(() -> ToolFiles.of(List.of(name))))
            .get();
    // QEMU looks for every file below its folder first.
    return Inputs.all(
        List.of(
            inputs(program, listing, List.of(qemu.group(1), "")),
            own.map(files -> new Inputs(List.of(), files, List.of(), true))));
  }

  private Optional<Inputs> inputs(Command program, String listing, List<String> prefixes) {
    Function<Path, Stream<Path>> places =
        path -> prefixes.stream().map(prefix -> Path.of(prefix + path));
    List<Path> all = named(listing);
    List<Calls> calls =
        new ArrayList<>(List.of(calls(program.folder().resolve(program.arguments().get(0)))));
    all.stream()
        .flatMap(library -> places.apply(library).filter(Files::exists).limit(1))
        // The C library and the runtimes beside it have the calls whether or not they are used.
        .filter(library -> !library.toString().matches("(/usr(/[\\w-]+-linux-\\w+)?)?/lib.*"))
        .forEach(
            library -> calls.add(libraryCalls.computeIfAbsent(library, LoadedLibraries::calls)));
    if (listing.contains("=> not found") || calls.stream().anyMatch(Calls::loadMore)) {
      return Optional.empty();
    }
    List<Path> libraries = all.stream().filter(path -> !path.startsWith(scratch)).toList();
    String variable =
        program
            .environment()
            .getOrDefault("LD_LIBRARY_PATH", Environment.all().getOrDefault("LD_LIBRARY_PATH", ""));
    Stream<Path> searched =
        Stream.concat(
                Stream.of(variable),
                SEARCHED.matcher(listing).results().map(found -> found.group(1)))
            .flatMap(list -> Stream.of(list.split(File.pathSeparator)))
            .map(name -> program.folder().resolve(name))
            .filter(folder -> !folder.normalize().startsWith(scratch));
    List<Path> search =
        Stream.concat(searched, libraries.stream().map(path -> path.resolveSibling("")))
            .flatMap(places)
            .distinct()
            .toList();
    return Optional.of(
        new Inputs(
            List.of(),
            Lists.concat(libraries, LOADER_SETTINGS).stream().flatMap(places).toList(),
            List.of(search),
            calls.stream().noneMatch(Calls::askPlace)));
  }

  private static Calls calls(Path binary) {
    String bytes = ToolFiles.bytes(binary);
    String names = ImportedNames.of(bytes);
    return new Calls(
        bytes.isEmpty() || bytes.contains("dlopen\0") || bytes.contains("dlmopen\0"),
        bytes.replace(UnnamedFolder.NAME, "").contains("/proc/")
            || PLACE_CALLS.stream().anyMatch(names::contains));
  }
}
