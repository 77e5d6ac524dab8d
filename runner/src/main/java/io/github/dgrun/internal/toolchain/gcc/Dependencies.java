package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.cache.Inputs;
import io.github.dgrun.internal.support.process.Artifacts;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.io.File;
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
  private static final Pattern SCRIPT_SEARCH = Pattern.compile("\\b(SEARCH_DIR|INCLUDE)\\b");
  private static final List<String> INCLUDE_FLAGS =
      List.of("-I", "-isystem", "-iquote", "-idirafter");

  private final ToolchainContext context;
  private final Driver driver;
  private final Once<Optional<List<Path>>> compilingTools = new Once<>(this::compilingTools);
  private final Once<Optional<List<Path>>> linkingTools = new Once<>(this::linkingTools);
  private final Map<Path, SourceReads> reads = new ConcurrentHashMap<>();
  private final Map<Path, Boolean> existing = new ConcurrentHashMap<>();
  private final Map<Path, Boolean> hidingFiles = new ConcurrentHashMap<>();

  Dependencies(ToolchainContext context, Driver driver) {
    this.context = context;
    this.driver = driver;
  }

  /** The settings that shape every build and that no input file shows. */
  String identity(Action action) {
    return driver.words()
        + driver.compiler().macros()
        + driver.compiler().includePath()
        + compilingTools.get()
        + (action.links() ? linkingTools.get() : "")
        + Driver.SEARCH_VARIABLES.stream().map(driver::variable).toList();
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

  /**
   * Where the compiler would find a precompiled header of the user's for these sources. It takes
   * one in place of the header, and then lists neither. Empty if there may be one.
   */
  Optional<List<Path>> absentPrecompiled(List<Path> sources, List<String> options, Path folder) {
    List<String> words = Lists.concat(driver.flags(), options);
    List<Path> search =
        Lists.concat(
            driver.compiler().includePath(),
            values(words, INCLUDE_FLAGS).stream().map(name -> absolute(folder, name)).toList());
    Set<Path> places = new LinkedHashSet<>();
    for (Path source : sources) {
      for (String name : SourceReads.included(source).toList()) {
        if (name.isEmpty()) {
          return Optional.empty();
        }
        places.add(source.resolveSibling(name + ".gch"));
        search.forEach(place -> places.add(place.resolve(name + ".gch")));
      }
    }
    for (String name : values(words, List.of("-include"))) {
      for (Path place : Lists.concat(List.of(folder), search)) {
        places.addAll(List.of(place.resolve(name + ".gch"), place.resolve(name + ".pch")));
      }
    }
    return places.stream()
            .anyMatch(file -> existing.computeIfAbsent(file, key -> key.toFile().exists()))
        ? Optional.empty()
        : Optional.of(places.stream().filter(file -> !file.startsWith(context.scratch())).toList());
  }

  /** The inputs of compiling sources that included these headers, if all can be listed. */
  Optional<Inputs> ofCompiling(
      List<Path> sources, List<Path> headers, List<String> options, Path folder) {
    List<String> words = Lists.concat(driver.words(), options);
    Optional<List<Path>> precompiled = absentPrecompiled(sources, options, folder);
    if (compilingTools.get().isEmpty()
        || precompiled.isEmpty()
        || !KnownOptions.haveListedInputs(driver.compilingFlags(), options)
        || SourceReads.of(String.join(" ", values(words, List.of("-D")))).unlisted()) {
      return Optional.empty();
    }
    List<Path> system =
        Lists.concat(driver.compiler().includePath(), folders(words, INCLUDE_FLAGS));
    Optional<List<Path>> asWritten =
        beforeLinksWereFollowed(sources, headers, system, options, folder);
    if (asWritten.isEmpty()) {
      return Optional.empty();
    }
    // A quoted include looks beside the file that has it.
    Set<Path> search = new LinkedHashSet<>(system);
    Set<Path> shared = new LinkedHashSet<>(compilingTools.get().get());
    Set<Path> own = new LinkedHashSet<>(precompiled.get());
    for (Path file : Lists.concat(sources, headers, asWritten.get())) {
      SourceReads read = reads.computeIfAbsent(file, SourceReads::of);
      if (read.unlisted()) {
        return Optional.empty();
      }
      boolean lasting = !file.startsWith(context.scratch());
      Path beside = file.resolveSibling("");
      if (lasting) {
        (sources.contains(file) ? own : shared).add(file);
      }
      if (lasting && !file.startsWith("/usr/include") && !file.startsWith("/usr/lib")) {
        search.add(beside);
      }
      for (String name : read.asked()) {
        Lists.concat(system, lasting ? List.of(beside) : List.of())
            .forEach(place -> shared.add(place.resolve(name)));
      }
    }
    return Optional.of(
        new Inputs(List.copyOf(own), List.copyOf(shared), List.of(List.copyOf(search))));
  }

  /**
   * GCC lists a system header by its real path where that is shorter, which hides a link that may
   * later lead elsewhere. It is asked again if the user has system folders or a header lies astray.
   */
  private Optional<List<Path>> beforeLinksWereFollowed(
      List<Path> sources,
      List<Path> headers,
      List<Path> search,
      List<String> options,
      Path folder) {
    List<Path> expected = Lists.concat(search, List.of(context.suite(), context.scratch()));
    boolean doubtful =
        Lists.concat(driver.flags(), options).stream()
                .anyMatch(word -> word.matches("-(isystem|idirafter|isysroot|-sysroot).*"))
            || !(driver.variable("C_INCLUDE_PATH") + driver.variable("CPLUS_INCLUDE_PATH"))
                .isEmpty()
            || headers.stream().anyMatch(file -> expected.stream().noneMatch(file::startsWith));
    return doubtful && driver.compiler().family() == Compiler.Family.GCC
        ? scanHeaders(
            sources.stream().map(Path::toString).toList(),
            Lists.concat(options, List.of("-fno-canonical-system-headers")),
            folder)
        : Optional.of(List.of());
  }

  /** The inputs of a link with {@link #recording}, if the linker could list them. */
  Optional<Inputs> ofLinking(List<String> options, Path folder) {
    Optional<String> rules = Artifacts.read(folder.resolve(LIBRARIES));
    if (rules.isEmpty()
        || linkingTools.get().isEmpty()
        || !KnownOptions.haveListedInputs(driver.flags(), options)) {
      return Optional.empty();
    }
    Set<Path> files = new LinkedHashSet<>(linkingTools.get().get());
    Set<Path> found = new LinkedHashSet<>();
    // Linkers differ in how they escape the first rule, but all repeat each file as a rule of its
    // own.
    for (String line : rules.get().lines().skip(1).filter(text -> text.endsWith(":")).toList()) {
      Path file = absolute(folder, unescape(line.substring(0, line.length() - 1)));
      if (hidingFiles.computeIfAbsent(file, Dependencies::hidesFiles)) {
        return Optional.empty();
      } else if (!file.startsWith(context.scratch())) {
        files.add(file);
        found.add(file.resolveSibling(""));
        // For -lname, a shared library and an archive can each take the other's place.
        String name = String.valueOf(file.getFileName());
        Stream.of(".so", ".a")
            .forEach(
                ending -> files.add(file.resolveSibling(name.replaceFirst("\\.(a|so)$", ending))));
      }
    }
    List<String> words = Lists.concat(driver.flags(), options);
    List<Path> search =
        Lists.concat(
            folders(Lists.concat(words, KnownOptions.linkerWords(words)), List.of("-L", "-B")),
            Stream.of(driver.variable("LIBRARY_PATH").split(File.pathSeparator))
                .map(Path::of)
                .filter(Path::isAbsolute)
                .toList(),
            driver.compiler().libraryPath(),
            List.copyOf(found));
    return Optional.of(
        new Inputs(
            List.of(),
            List.copyOf(files),
            List.of(
                search.stream()
                    .map(path -> absolute(folder, path.toString()))
                    .distinct()
                    .toList())));
  }

  /** Not every linker lists a thin archive's members, and none the folders that a script adds. */
  private static boolean hidesFiles(Path file) {
    String head = ToolFiles.head(file);
    return head.startsWith("!<thin>")
        || (!head.isEmpty()
            && !head.contains("\0")
            && !head.startsWith("!<arch>")
            && SCRIPT_SEARCH.matcher(Text.read(file)).find());
  }

  private Optional<List<Path>> compilingTools() {
    if (!driver.isTransparent()) {
      return Optional.empty();
    }
    List<Path> frontEnd = driver.compiler().frontEnd().stream().toList();
    return ToolFiles.of(
            Lists.concat(
                List.of(driver.words().get(0), driver.tool("as")),
                frontEnd.stream().map(Path::toString).toList()))
        .map(
            tools ->
                Lists.concat(
                    tools, frontEnd.stream().map(file -> file.resolveSibling("specs")).toList()));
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
    // The last two compile any object that was built for link-time optimisation.
    Stream<String> beside =
        driver.compiler().frontEnd().stream()
            .flatMap(
                file -> Stream.of(file.resolveSibling("lto-wrapper"), file.resolveSibling("lto1")))
            .map(Path::toString);
    return ToolFiles.of(
        Stream.concat(Stream.concat(Stream.of("ld", "collect2"), chosen).map(driver::tool), beside)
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

  private static List<Path> folders(List<String> words, List<String> flags) {
    return values(words, flags).stream()
        .filter(name -> new File(name).isAbsolute())
        .map(name -> absolute(Path.of("/"), name))
        .toList();
  }
}
