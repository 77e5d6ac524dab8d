package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.cache.Inputs;
import io.github.dgrun.internal.support.process.Artifacts;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds out which files a compilation read: headers, and the tools themselves. */
final class Dependencies {
  private static final String HEADERS = ".dgrun-headers.d";
  private static final Pattern RULE_WORD =
      Pattern.compile("(?:\\\\[ #]|[^\\s\\\\]|\\\\(?![\\r\\n]))++");
  private static final List<String> INCLUDE_FLAGS =
      List.of("-I", "-isystem", "-iquote", "-idirafter");

  private final ToolchainContext context;
  private final Driver driver;
  private final Once<Optional<List<Path>>> compilingTools = new Once<>(this::compilingTools);
  private final LinkDependencies linker;
  private final Map<Path, UnlistedReads> reads = new ConcurrentHashMap<>();
  private final Map<Path, Boolean> existing = new ConcurrentHashMap<>();

  Dependencies(ToolchainContext context, Driver driver) {
    this.context = context;
    this.driver = driver;
    linker = new LinkDependencies(context, driver);
  }

  LinkDependencies linker() {
    return linker;
  }

  /** The settings that shape every build and that no input file shows. */
  String identity(Action action) {
    return driver.words()
        + driver.compiler().macros()
        + driver.compiler().includePath()
        + compilingTools.get()
        + (action.links() ? linker.tools() : "")
        + Driver.SEARCH_VARIABLES.stream().map(driver::variable).toList();
  }

  /** Options that make a build write down what it reads, in its folder. */
  List<String> recording(Action action, List<String> options) {
    if (!canRecord(options)) {
      return List.of();
    }
    boolean links = action.links() && linker.tools().isPresent();
    return Lists.concat(
        List.of("-MD", "-MF", HEADERS), links ? List.of(LinkDependencies.RECORD) : List.of());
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
      for (String name : UnlistedReads.included(source).toList()) {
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
        || UnlistedReads.of(String.join(" ", values(words, List.of("-D")))).unlisted()) {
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
      UnlistedReads read = reads.computeIfAbsent(file, UnlistedReads::of);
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
   * later lead elsewhere. It is asked again if the user has system folders, or a header is outside
   * every folder that was searched.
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

  static String unescape(String word) {
    return word.replace("\\ ", " ").replace("\\#", "#").replace("$$", "$");
  }

  /** Links are not resolved, since one that is later pointed elsewhere is a change. */
  static Path absolute(Path folder, String name) {
    Path path = folder.resolve(name);
    return Disk.normalized(path).orElse(path);
  }

  /** The values of flags that name folders, joined to the flag or not. */
  static List<String> values(List<String> words, List<String> flags) {
    return KnownOptions.joined(words).stream()
        .flatMap(
            word ->
                flags.stream().filter(word::startsWith).map(flag -> word.substring(flag.length())))
        .toList();
  }

  static List<Path> folders(List<String> words, List<String> flags) {
    return values(words, flags).stream()
        .filter(name -> new File(name).isAbsolute())
        .map(name -> absolute(Path.of("/"), name))
        .toList();
  }
}
