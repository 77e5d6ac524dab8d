package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.base.Once;
import io.github.dgrun.internal.directive.Action;
import io.github.dgrun.internal.process.Command;
import io.github.dgrun.internal.process.Finished;
import io.github.dgrun.internal.process.Processes;
import io.github.dgrun.internal.process.Programs;
import io.github.dgrun.internal.profile.NativeRules;
import io.github.dgrun.internal.suite.Language;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The compiler for one language with the flags of the whole run. It writes every command line. */
final class Driver {
  /**
   * Has glibc grow the tools' heaps in large steps and on huge pages, which takes a quarter off a
   * link by GNU ld. Other C libraries ignore it, and a test's own program never gets it.
   */
  private static final Map<String, String> QUICK_HEAP =
      System.getenv("GLIBC_TUNABLES") == null
          ? Map.of("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=16777216")
          : Map.of();

  /** Other tests keep the cores busy, so mold's own threads and second process only add work. */
  private static final List<String> LEAN_MOLD = List.of("-Wl,--no-threads,--no-fork");

  private final ToolchainContext context;
  private final Language language;
  private final Compiler compiler;
  private final List<String> start;
  private final List<String> linkFlags;
  private final Once<Dependencies> dependencies;

  /** The extra flags come last among those of the whole run. */
  Driver(
      ToolchainContext context,
      NativeSettings settings,
      Language language,
      List<String> extraFlags) {
    this.context = context;
    this.language = language;
    dependencies = new Once<>(() -> new Dependencies(context, this));
    NativeRules rules = context.profile().natives();
    Variation variation = context.variation();
    List<String> harness =
        language == Language.CXX || rules.cxxOnly() ? variation.tools().harnessFlags() : List.of();
    List<String> chosen =
        Lists.concat(
            context.expand(rules.flags()),
            context.expand(language == Language.C ? rules.cFlags() : rules.cxxFlags()),
            suited(Lists.concat(harness, settings.flags())));
    boolean optimized = chosen.stream().anyMatch(flag -> flag.startsWith("-O"));
    List<String> includes =
        rules.includeFolders().stream()
            .map(folder -> "-I" + context.suite().resolve(folder).normalize())
            .toList();
    List<String> command =
        Lists.concat(
            settings.or(variation.tools()).compiler(language),
            optimized ? List.of() : rules.fallbackFlags(),
            chosen,
            // As under DejaGnu, these override the fallback's -O level and leave the rest of it.
            suited(variation.nativeFlags()),
            includes,
            extraFlags);
    compiler = Compiler.identify(command, language, context);
    start = Lists.concat(command, compiler.plainMessages());
    linkFlags =
        Lists.concat(
            settings.linker() == null ? List.of() : List.of("-fuse-ld=" + settings.linker()),
            "mold".equals(settings.linker()) && !context.speed().plain() ? LEAN_MOLD : List.of(),
            settings.linkFlags(),
            variation.tools().linkFlags(),
            context.expand(rules.linkFlags()));
  }

  /** The flags that the user gave for this pass over the suite. */
  static List<String> userFlags(NativeSettings settings, ToolchainContext context) {
    return Lists.concat(settings.flags(), context.variation().nativeFlags());
  }

  private List<String> suited(List<String> flags) {
    return flags.stream().filter(flag -> suits(flag, language)).toList();
  }

  /** One set of flags serves both languages, but each compiler objects to the other's standard. */
  private static boolean suits(String flag, Language language) {
    boolean choosesLanguage =
        flag.startsWith("-std=") || flag.startsWith("-stdlib=") || flag.equals("-nostdinc++");
    return !choosesLanguage || flag.contains("++") == (language == Language.CXX);
  }

  Compiler compiler() {
    return compiler;
  }

  Dependencies dependencies() {
    return dependencies.get();
  }

  Language language() {
    return language;
  }

  /** The words that every command line of this driver has, for keys of the cache. */
  List<String> words() {
    return Lists.concat(start, linkFlags);
  }

  /** A command with the run's flags and then these arguments. */
  Command command(List<String> arguments, Path folder) {
    // What a killed compiler leaves behind goes away with the folder.
    return ToolchainContext.command(
            Lists.concat(start, arguments), folder, context.profile().rules().timeout())
        .withEnvironment(Map.of("TMPDIR", folder.toString()))
        .withEnvironment(context.speed().plain() ? Map.of() : QUICK_HEAP);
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
    return command(Lists.concat(sources, options, goal, List.of("-o", "./" + product)), folder);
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

  /** The program that the compiler would use under this name, such as a cross {@code ar}. */
  String tool(String name) {
    Finished answer =
        Processes.run(command(List.of("-print-prog-name=" + name), context.scratch()));
    String found = answer.text().strip();
    return answer.succeeded() && Programs.find(found).isPresent() ? found : name;
  }
}
