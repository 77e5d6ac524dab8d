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
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds out which files a compilation read: headers, and the tools themselves. */
final class Dependencies {
  static final String HEADERS = ".dgrun-headers.d";
  private static final Pattern RULE_WORD =
      Pattern.compile("(?:\\\\[ #]|[^\\s\\\\]|\\\\(?![\\r\\n]))++");
  private static final List<String> INCLUDE_FLAGS =
      List.of("-I", "-isystem", "-iquote", "-idirafter");

  /**
   * Headers that ask for a source's path only to say where a check failed, or that give it only to
   * a source which asks in its own words.
   */
  private static final Pattern REPORTER =
      Pattern.compile(
          ".*/include/([\\w-]+/)?c\\+\\+/.*|/usr/.*/assert\\.h|.*/include-[0-9a-f]{12}/(testsuite_hooks|assert)\\.h");

  /** By checksum, so that later runs in this JVM need not search the standard library again. */
  private static final Map<String, UnlistedReads> READS = new ConcurrentHashMap<>();

  private final ToolchainContext context;
  private final Driver driver;
  private final Once<Optional<List<Path>>> compilingTools = new Once<>(this::compilingTools);
  private final LinkDependencies linker;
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
    return driver.words() + compilingIdentity() + (action.links() ? linker.tools() : "");
  }

  /** The same for a build that does not link, and so without the flags of links. */
  String compilingIdentity() {
    return driver.compilingFlags()
        + driver.compiler().macros()
        + driver.compiler().includePath()
        + compilingTools.get()
        + Driver.SEARCH_VARIABLES.stream().map(driver::variable).toList();
  }

  /** Whether a build with these options can have all that it reads listed, as far as they tell. */
  boolean canList(List<String> options) {
    return canRecord(options)
        && compilingTools.get().isPresent()
        && linker.tools().isPresent()
        && KnownOptions.haveListedInputs(driver.flags(), options);
  }

  /** Options that make a build write down what it reads, in its folder. */
  List<String> recording(Action action, List<String> options) {
    if (!canRecord(options)) {
      return List.of();
    }
    boolean links = action.links() && linker.tools().isPresent();
    return Lists.concat(
        List.of("-MD", "-MF", HEADERS), links ? List.of(LinkRecord.OPTION) : List.of());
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
    String macros = String.join(" ", values(words, List.of("-D")));
    boolean seesPlace =
        context.cache().isPlaceIn(macros)
            || UnlistedReads.of(macros).asksPlace()
            || words.stream().anyMatch(word -> word.startsWith("-fsanitize"));
    boolean climbs = false;
    for (Path file : Lists.concat(sources, headers, asWritten.get())) {
      boolean lasting = !file.startsWith(context.scratch());
      UnlistedReads read = lasting ? reads(file) : UnlistedReads.of(file);
      seesPlace |= read.asksPlace() && !REPORTER.matcher(file.toString()).matches();
      climbs |= read.climbs() && context.cache().isPlaceIn(file.toString());
      if (read.unlisted()) {
        return Optional.empty();
      }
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
    // From another checkout, a path that climbs out of it would lead to another file.
    boolean leaves =
        climbs
            && shared.stream()
                .anyMatch(
                    file ->
                        !file.startsWith("/usr")
                            && !file.startsWith("/lib")
                            && !file.startsWith("/lib64")
                            && !context.cache().isPlaceIn(file.toString()));
    return Optional.of(
        new Inputs(
            List.copyOf(own),
            List.copyOf(shared),
            List.of(List.copyOf(search)),
            !seesPlace && !leaves));
  }

  private UnlistedReads reads(Path file) {
    String checksum = context.cache().digests().of(file);
    UnlistedReads read =
        Objects.requireNonNullElseGet(READS.get(checksum), () -> UnlistedReads.of(file));
    // It may have been saved again since its checksum was taken.
    if (!READS.containsKey(checksum) && !context.cache().digests().isChanging(file)) {
      READS.put(checksum, read);
    }
    return read;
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
