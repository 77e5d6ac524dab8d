package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.config.profile.NativeRules;
import io.github.dgrun.internal.config.profile.OptionSet;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.platform.Platform;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.support.process.Programs;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.toolchain.PathBases;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The compiler for one language with the flags of the whole run. It writes every command line. */
final class CompilerDriver {

  /** Other tests keep the cores busy, so mold's own threads and second process only add work. */
  private static final List<String> LEAN_MOLD = List.of("-Wl,--no-threads,--no-fork");

  private static final Pattern PLAIN_PATH = Pattern.compile("[\\w./+-]+");

  /** The variables that list folders for the compiler and the linker. */
  static final List<String> SEARCH_VARIABLES =
      List.of(
          "CPATH",
          "C_INCLUDE_PATH",
          "CPLUS_INCLUDE_PATH",
          "LIBRARY_PATH",
          "LD_RUN_PATH",
          "COMPILER_PATH",
          "GCC_EXEC_PREFIX");

  private final ToolchainContext context;
  private final FlagPaths configured;
  private final Map<String, String> searchVariables;
  private final Map<String, String> loaderVariables;
  private final List<String> programs;
  private final boolean transparent;
  private final Language language;
  private final Compiler compiler;
  private final ImportedFlags imported;
  private final List<String> start;
  private final Optional<List<String>> startOfLink;
  private final List<String> linkFlags;
  private final boolean guardsAsserts;

  /** The extra flags come last among those of the whole run. */
  CompilerDriver(
      ToolchainContext context,
      NativeSettings settings,
      Language language,
      List<String> extraFlags) {
    this.context = context;
    this.language = language;
    NativeRules rules = context.profile().natives();
    Variation variation = context.variation();
    boolean strict = context.isStrict();
    FlagPaths given = new FlagPaths(new PathBases(List.of(settings.base())));
    configured = new FlagPaths(new PathBases(List.of(settings.base(), context.suite())));
    searchVariables = given.inVariables(SEARCH_VARIABLES);
    loaderVariables =
        variation.board().isNative()
            ? given.inVariables(List.of(Platform.libraryPathVariable()))
            : Map.of();
    List<String> own =
        CompilerFile.withoutCcache(
            configured.inCommand(settings.or(variation.tools()).compiler(language)), context);
    imported = ImportedFlags.of(context, settings, language);
    List<String> ofEnvironment = variation.tools().harnessFlags();
    // CMake reads CXXFLAGS too. Given again, they would override what the project put after them.
    boolean inCMakeFlags =
        settings.cmake() != null
            && Collections.indexOfSubList(
                    imported.compiling(), suited(given.inFlags(ofEnvironment)))
                >= 0;
    List<String> harness =
        !inCMakeFlags && (language == Language.CXX || rules.cxxOnly()) ? ofEnvironment : List.of();
    List<String> ofProfile =
        fromProfile(
            Lists.concat(
                rules.flags(), language == Language.C ? rules.cFlags() : rules.cxxFlags()));
    List<String> ofUser = given.inFlags(Lists.concat(harness, settings.flags()));
    List<String> ofVariation =
        Lists.concat(
            configured.inFlags(variation.flags()),
            given.inFlags(variation.permutation().flagsFor(Language.CXX)));
    boolean optimized =
        Lists.concat(strict ? own : List.of(), imported.compiling(), ofProfile, ofUser).stream()
            .anyMatch(flag -> flag.startsWith("-O"));
    List<String> includes =
        rules.includeFolders().stream()
            .map(folder -> "-I" + context.suite().resolve(folder).normalize())
            .toList();
    List<String> rest =
        Lists.concat(
            optimized ? List.of() : fromProfile(rules.fallbackFlags()),
            ofProfile,
            suited(ofUser),
            // As under DejaGnu, these override the fallback's -O level and leave the rest of it.
            suited(ofVariation),
            includes,
            extraFlags);
    List<String> command = Lists.concat(own, imported.compiling(), rest);
    linkFlags = linkFlags(settings, given);
    FlagConflicts.refuse(Lists.concat(command, linkFlags), settings.linker());
    if (strict) {
      warnOfIdleFlags(own, Lists.concat(ofProfile, ofUser, ofVariation));
    }
    compiler = Compiler.identify(command, language, searchVariables, context);
    // DejaGnu obeys a -DNDEBUG that the user gives it.
    guardsAsserts =
        (strict || !imported.compiling().isEmpty())
            && compiler.ndebug()
            && compiler.family() != Compiler.Family.UNKNOWN;
    List<String> end = Lists.concat(rest, compiler.plainMessages());
    start =
        Lists.concat(
            own,
            guardsAsserts ? List.of("-I" + OwnAsserts.FOLDER.unpack(context.cache())) : List.of(),
            missingStandard(settings).stream().toList(),
            imported.compiling(),
            end);
    startOfLink = imported.startOfLink().map(flags -> Lists.concat(own, flags, end));
    programs = own.stream().takeWhile(word -> !word.startsWith("-")).toList();
    transparent =
        compiler.family() != Compiler.Family.UNKNOWN
            && !compiler.configured()
            && CompilerFile.isCompiler(programs);
  }

  private void warnOfIdleFlags(List<String> inCommand, List<String> later) {
    FlagConflicts.ignored(Lists.concat(inCommand, later), language).forEach(context::warn);
    List<String> defaults = context.expand(context.profile().natives().defaultOptions());
    FlagConflicts.overridden(inCommand, Lists.concat(later, defaults), language)
        .ifPresent(context::warn);
  }

  private List<String> linkFlags(NativeSettings settings, FlagPaths given) {
    return Lists.concat(
        settings.linker() == null ? List.of() : List.of("-fuse-ld=" + settings.linker()),
        "mold".equals(settings.linker()) && !context.shortcuts().plain() ? LEAN_MOLD : List.of(),
        given.inFlags(settings.linkFlags()),
        settings.coverage() ? List.of(CoverageCounts.abortHandler(language, context)) : List.of(),
        imported.linking(),
        configured.inFlags(context.variation().tools().linkFlags()),
        fromProfile(context.profile().natives().linkFlags()));
  }

  private Optional<String> missingStandard(NativeSettings settings) {
    return Optional.ofNullable(settings.cmake())
        .filter(any -> imported.compiling().stream().noneMatch(flag -> flag.startsWith("-std=")))
        .flatMap(folder -> CMakeRecord.standardFlag(folder, language, compiler));
  }

  /**
   * Whether the run defines {@code NDEBUG}, and {@link OwnAsserts} keeps the suite's asserts on.
   */
  boolean guardsAsserts() {
    return guardsAsserts;
  }

  /** Flags from the profile, as the compiler must get them. */
  List<String> fromProfile(List<String> flags) {
    return configured.inFlags(context.expand(flags));
  }

  /** A test's options, with the paths made absolute in those that the profile gave it. */
  List<String> ofTest(List<String> options) {
    List<String> result = new ArrayList<>(options);
    Profile profile = context.profile();
    Stream.of(
            Stream.of(profile.natives().defaultOptions()),
            profile.groups().stream().map(group -> group.options().flags()),
            profile.optionSets().values().stream().map(OptionSet::flags))
        .flatMap(lists -> lists)
        .flatMap(flags -> Stream.of(flags, context.expand(flags)).distinct())
        .forEach(
            flags -> {
              int at = flags.isEmpty() ? -1 : Collections.indexOfSubList(result, flags);
              if (at >= 0) {
                result.subList(at, at + flags.size()).clear();
                result.addAll(at, fromProfile(flags));
              }
            });
    return List.copyOf(result);
  }

  private List<String> suited(List<String> flags) {
    return flags.stream().filter(flag -> FlagConflicts.suits(flag, language)).toList();
  }

  /** The compiler's own file, behind any launcher. */
  String program() {
    String name = programs.get(programs.size() - 1);
    return Programs.find(name).map(Path::toString).orElse(name);
  }

  /** Whether the command line shows all flags: no wrapper or specs file adds any. */
  boolean isTransparent() {
    return transparent;
  }

  /** The words after the compiler's name that a build gets even if it does not link. */
  List<String> compilingFlags() {
    return start.subList(programs.size(), start.size());
  }

  /** What a program needs to find the libraries that the user named; nothing on another machine. */
  Map<String, String> loaderVariables() {
    return loaderVariables;
  }

  List<String> linkFlags() {
    return linkFlags;
  }

  ImportedFlags imported() {
    return imported;
  }

  Compiler compiler() {
    return compiler;
  }

  Language language() {
    return language;
  }

  /** Its flags and variables, as a part of a kept result's key. */
  String identity() {
    return List.of(start, startOfLink, linkFlags, new TreeMap<>(searchVariables), loaderVariables)
        .toString();
  }

  /** A command with the run's flags and then these arguments. */
  Command command(List<String> arguments, Path folder) {
    // What a killed compiler leaves behind goes away with the folder. GCC's -flto=auto writes that
    // name into a Makefile unquoted, and warns of a make above dgrun whose jobs it cannot share.
    String temporary = PLAIN_PATH.matcher(folder.toString()).matches() ? folder.toString() : ".";
    return context
        .command(Lists.concat(start, arguments), folder)
        .withEnvironment(searchVariables)
        .withEnvironment(Map.of("TMPDIR", temporary, "MAKEFLAGS", Command.UNSET))
        .withEnvironment(context.shortcuts().plain() ? Map.of() : BuildActions.QUICK_HEAP);
  }

  /** A build. Options follow the sources, so that the libraries among them are searched in time. */
  Command build(
      Action action, List<String> sources, List<String> options, String product, Path folder) {
    List<String> goal =
        switch (action) {
          case PREPROCESS -> List.of("-E");
          case COMPILE -> List.of("-S");
          case ASSEMBLE -> List.of("-c");
          case LINK, RUN -> linkFlags;
        };
    List<String> output = Lists.concat(goal, List.of("-o", "./" + product));
    Command command = command(Lists.concat(sources, options, output), folder);
    return startOfLink
        .filter(link -> action.links())
        .map(link -> separateLink(link, sources, options, output))
        .map(command::withArguments)
        .orElse(command);
  }

  /**
   * Builds a helper of dgrun's for the same machine, without the tests' libraries or sanitizers.
   */
  Command bareLink(String source, String product, Path folder) {
    List<String> machine =
        Option.join(
            Option.split(Lists.concat(compilingFlags(), linkFlags)),
            option -> Option.MACHINE.is(option) || Option.TOOLS.is(option));
    return command(List.of(), folder)
        .withArguments(Lists.concat(programs, machine, List.of("-w", source, "-o", product)));
  }

  static String product(String stem, Action action) {
    return stem
        + switch (action) {
          case PREPROCESS -> ".i";
          case COMPILE -> ".s";
          case ASSEMBLE -> ".o";
          case LINK, RUN -> ".exe";
        };
  }

  /** A name for a source of this language. */
  String source(String stem) {
    return stem + (language == Language.C ? ".c" : ".cc");
  }

  /** A program of dgrun's own, such as a probe, in the surroundings that tests get. */
  Command program(List<String> arguments, Path folder) {
    return context
        .command(arguments, folder)
        .withEnvironment(loaderVariables)
        .withEnvironment(context.rules().environment());
  }

  /** The program that the compiler would use under this name, such as a cross {@code ar}. */
  String tool(String name) {
    Finished answer =
        Processes.run(command(List.of("-print-prog-name=" + name), context.scratch()));
    String found = answer.text().strip();
    return answer.succeeded() && Programs.find(found).isPresent() ? found : name;
  }

  /**
   * For a link that needs other flags than its compilations: one command that, like the compiler,
   * tries every source and links only if all compiled.
   *
   * @param output what follows the options in the link
   */
  private List<String> separateLink(
      List<String> linker, List<String> sources, List<String> options, List<String> output) {
    List<String> compiling = Option.FOR_LINKER.without(options);
    List<String> objects = new ArrayList<>();
    StringBuilder script = new StringBuilder("failed=0; ");
    for (List<String> source : TestArguments.bySource(sources).values()) {
      String object = "dgrun-" + objects.size() + ".o";
      objects.add(object);
      List<String> words = Lists.concat(start, source, compiling, List.of("-c", "-o", object));
      script.append(ShellWords.join(words)).append(" || failed=$?; ");
    }
    script.append("[ $failed = 0 ] || exit $failed; exec \"$@\"");
    return Lists.concat(
        List.of("sh", "-c", script.toString(), "sh"), linker, objects, options, output);
  }
}
