package io.github.dgrun.internal.toolchain.gcc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.dgrun.internal.base.Disk;
import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.base.Once;
import io.github.dgrun.internal.cache.Inputs;
import io.github.dgrun.internal.directive.Action;
import io.github.dgrun.internal.process.Command;
import io.github.dgrun.internal.process.Finished;
import io.github.dgrun.internal.process.Processes;
import io.github.dgrun.internal.process.Programs;
import io.github.dgrun.internal.toolchain.Artifacts;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds out which files a build read: headers, libraries, and the tools themselves. */
final class Dependencies {
  private static final String HEADERS = ".dgrun-headers.d";
  private static final String LIBRARIES = ".dgrun-libraries.d";
  private static final Pattern RULE_WORD =
      Pattern.compile("(?:\\\\[ #]|[^\\s\\\\]|\\\\(?![\\r\\n]))++");
  private static final Pattern HAS_INCLUDE =
      Pattern.compile("__has_include(?:_next)?\\s*\\(\\s*[<\"]([\\w./+-]+)");
  private static final Pattern LOADED = Pattern.compile("(?m)(?:=> |^\\s+)(/.*) \\(0x");
  private static final List<String> INCLUDE_FLAGS =
      List.of("-I", "-isystem", "-iquote", "-idirafter");

  private final ToolchainContext context;
  private final Driver driver;
  private final Once<List<Path>> compilingTools = new Once<>(this::compilingTools);
  private final Once<Optional<List<Path>>> linkingTools = new Once<>(this::linkingTools);
  private final Map<Path, List<String>> optionalHeaders = new ConcurrentHashMap<>();

  Dependencies(ToolchainContext context, Driver driver) {
    this.context = context;
    this.driver = driver;
  }

  /** The settings that shape every build and that no input file shows. */
  String identity() {
    Stream<String> variables =
        Stream.of(
                "CPATH",
                "C_INCLUDE_PATH",
                "CPLUS_INCLUDE_PATH",
                "LIBRARY_PATH",
                "LD_RUN_PATH",
                "COMPILER_PATH",
                "GCC_EXEC_PREFIX")
            .map(name -> name + "=" + System.getenv(name));
    return driver.words() + driver.compiler().macros() + compilingTools.get() + variables.toList();
  }

  /** Options that make a build write down what it reads, in its folder. */
  List<String> recording(Action action, List<String> options) {
    if (!canRecord(options)) {
      return List.of();
    }
    boolean links = action.links() && linkingTools.get().isPresent();
    return Lists.concat(
        List.of("-MD", "-MF", HEADERS),
        links ? List.of("-Wl,--dependency-file=" + LIBRARIES) : List.of());
  }

  private boolean canRecord(List<String> options) {
    return driver.compiler().family() != Compiler.Family.UNKNOWN
        && Lists.concat(driver.words(), options).stream()
            .noneMatch(word -> word.startsWith("-M") || word.startsWith("-Wp,-M"));
  }

  /** The headers that a build with {@link #recording} read. */
  Optional<List<Path>> recordedHeaders(Path folder) {
    return Artifacts.read(folder.resolve(HEADERS)).map(rules -> files(rules, folder));
  }

  /** The headers that the sources include, from a pass of the preprocessor alone. */
  Optional<List<Path>> scanHeaders(List<String> sources, List<String> options, Path folder) {
    Finished process =
        Processes.run(driver.command(Lists.concat(sources, options, List.of("-M", "-w")), folder));
    return process.succeeded() && canRecord(options)
        ? Optional.of(files(process.text(), folder))
        : Optional.empty();
  }

  /** The inputs of compiling a source that included these headers. */
  Inputs ofCompiling(Path source, List<Path> headers, List<String> options) {
    List<String> words = Lists.concat(driver.words(), options);
    List<Path> system =
        Lists.concat(driver.compiler().includePath(), folders(words, INCLUDE_FLAGS));
    // A quoted include looks beside the file that has it.
    Set<Path> search = new LinkedHashSet<>(system);
    Set<Path> shared = new LinkedHashSet<>(compilingTools.get());
    Set<Path> own = new LinkedHashSet<>();
    for (Path file : Lists.concat(List.of(source), headers)) {
      if (file.startsWith(context.scratch())) {
        continue;
      }
      (file.equals(source) ? own : shared).add(file);
      Path beside = file.resolveSibling("");
      if (!file.startsWith("/usr")) {
        search.add(beside);
      }
      for (String name : optionalHeaders.computeIfAbsent(file, Dependencies::optionalHeaders)) {
        Lists.concat(system, List.of(beside)).forEach(folder -> shared.add(folder.resolve(name)));
      }
    }
    shared.addAll(namedFiles(words));
    return new Inputs(List.copyOf(own), List.copyOf(shared), List.of(List.copyOf(search)));
  }

  /** The inputs of a link with {@link #recording}, if the linker could list them. */
  Optional<Inputs> ofLinking(List<String> options, Path folder) {
    Optional<String> rules = Artifacts.read(folder.resolve(LIBRARIES));
    if (rules.isEmpty() || linkingTools.get().isEmpty()) {
      return Optional.empty();
    }
    Set<Path> files = new LinkedHashSet<>(linkingTools.get().get());
    // Linkers differ in how they escape the first rule, but all repeat each file as a rule of its
    // own.
    for (String line : rules.get().lines().skip(1).filter(text -> text.endsWith(":")).toList()) {
      Path file = absolute(folder, unescape(line.substring(0, line.length() - 1)));
      if (!file.startsWith(context.scratch())) {
        files.add(file);
        // For -lname, a shared library and an archive can each take the other's place.
        String name = String.valueOf(file.getFileName());
        Stream.of(".so", ".a")
            .forEach(
                ending -> files.add(file.resolveSibling(name.replaceFirst("\\.(a|so)$", ending))));
      }
    }
    List<Path> search =
        Lists.concat(
            folders(Lists.concat(driver.words(), options), List.of("-L")),
            driver.compiler().libraryPath());
    return Optional.of(
        new Inputs(
            List.of(),
            List.copyOf(files),
            List.of(search.stream().map(path -> absolute(folder, path.toString())).toList())));
  }

  /** The shared libraries that this machine loads for a program, if it can tell. */
  Optional<Inputs> ofLoading(Command program) {
    Finished listing =
        Processes.run(
            program.withInput(null).withArguments(List.of("ldd", program.arguments().get(0))));
    if (!listing.succeeded() && !listing.text().contains("not a dynamic executable")) {
      return Optional.empty();
    }
    List<Path> libraries =
        LOADED
            .matcher(listing.text())
            .results()
            .map(found -> Path.of(found.group(1)))
            .filter(file -> !file.startsWith(context.scratch()))
            .toList();
    String variable =
        program
            .environment()
            .getOrDefault("LD_LIBRARY_PATH", System.getenv().getOrDefault("LD_LIBRARY_PATH", ""));
    Stream<Path> named =
        Stream.of(variable.split(File.pathSeparator))
            .filter(name -> name.startsWith("/"))
            .map(Path::of);
    List<Path> search =
        Stream.concat(named, libraries.stream().map(file -> file.resolveSibling("")))
            .distinct()
            .toList();
    return Optional.of(new Inputs(List.of(), libraries, List.of(search)));
  }

  private List<Path> compilingTools() {
    Stream<String> command = driver.words().stream().takeWhile(word -> !word.startsWith("-"));
    Stream<Path> programs =
        Stream.concat(command, Stream.of(driver.tool("as")))
            .flatMap(name -> Programs.find(name).stream());
    return Stream.concat(programs, driver.compiler().frontEnd().stream()).toList();
  }

  private Optional<List<Path>> linkingTools() {
    Path folder = Disk.createFolder(context.scratch().resolve(Disk.uniqueName()));
    List<String> question = List.of("-Wl,--dependency-file=" + LIBRARIES, "-Wl,--version");
    if (!Processes.run(driver.build(Action.LINK, List.of(), question, "none", folder))
        .succeeded()) {
      return Optional.empty();
    }
    Stream<String> chosen =
        driver.words().stream()
            .filter(word -> word.startsWith("-fuse-ld="))
            .map(word -> "ld." + word.substring("-fuse-ld=".length()));
    return Optional.of(
        Stream.concat(Stream.of("ld", "collect2"), chosen)
            .map(driver::tool)
            .flatMap(name -> Programs.find(name).stream())
            .toList());
  }

  /** What Makefile rules say their targets depend on. */
  static List<Path> files(String rules, Path folder) {
    return RULE_WORD
        .matcher(rules)
        .results()
        .map(MatchResult::group)
        .filter(word -> !word.endsWith(":"))
        .map(word -> absolute(folder, unescape(word)))
        .distinct()
        .toList();
  }

  private static String unescape(String word) {
    return word.replace("\\ ", " ").replace("\\#", "#").replace("$$", "$");
  }

  /** Links are not resolved, since one that is later pointed elsewhere is a change. */
  static Path absolute(Path folder, String name) {
    Path path = folder.resolve(name);
    return Disk.normalized(path).orElse(path);
  }

  /** Headers that a file only asks about leave no trace in the compiler's list while absent. */
  private static List<String> optionalHeaders(Path file) {
    try {
      String text = Files.readString(file, ISO_8859_1);
      return text.contains("__has_include")
          ? HAS_INCLUDE.matcher(text).results().map(found -> found.group(1)).distinct().toList()
          : List.of();
    } catch (IOException e) {
      return List.of();
    }
  }

  /** The values of flags that name folders, joined to the flag or not. */
  static List<String> values(List<String> words, List<String> flags) {
    List<String> values = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      for (String flag : flags) {
        if (words.get(i).equals(flag) && i + 1 < words.size()) {
          values.add(words.get(i + 1));
        } else if (words.get(i).startsWith(flag)) {
          values.add(words.get(i).substring(flag.length()));
        }
      }
    }
    return values;
  }

  /** Whether headers are looked for relative to the working folder. */
  static boolean searchesWorkingFolder(List<String> words) {
    return values(words, INCLUDE_FLAGS).stream().anyMatch(name -> !new File(name).isAbsolute());
  }

  private static List<Path> folders(List<String> words, List<String> flags) {
    return values(words, flags).stream()
        .filter(name -> new File(name).isAbsolute())
        .map(name -> absolute(Path.of("/"), name))
        .toList();
  }

  /** Files that flags name, as in {@code @FILE}, {@code -specs=FILE} and {@code -fplugin=FILE}. */
  private List<Path> namedFiles(List<String> words) {
    return words.stream()
        .map(word -> new File(word.replaceFirst("^(@|-[^=]*=)", "")))
        .filter(file -> file.isAbsolute() && file.isFile())
        .map(File::toPath)
        .filter(file -> !file.startsWith(context.scratch()))
        .toList();
  }
}
