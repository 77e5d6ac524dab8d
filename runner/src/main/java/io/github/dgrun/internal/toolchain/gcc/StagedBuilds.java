package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Stage;
import io.github.dgrun.internal.plan.Expectations;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.support.cache.Digests;
import io.github.dgrun.internal.support.cache.Inputs;
import io.github.dgrun.internal.support.cache.Key;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Builds a program by compiling and then linking, and reuses each stage whose own inputs are
 * unchanged. Only a build that succeeds in silence counts: any other is left to the plain command.
 */
final class StagedBuilds {
  static final Pattern FOR_LINKER = Pattern.compile("-[lL].+|-Wl,.*|/.*\\.(o|a|so[.\\d]*)");

  /**
   * They write files beside the product, move work to the link, or part an option from its value.
   */
  static final Pattern UNSUITED =
      Pattern.compile(
          "-save-temps|-fdump-.*|-flto.*|-fsyntax-only|-fwhole-program|-x.*|-Xlinker|-[lL]");

  /** A word that may name a file in the working folder. */
  private static final Pattern RELATIVE =
      Pattern.compile(
          "[^-/].*|-(I|L|isystem|iquote|idirafter|include|imacros)[^/].*|--?version-script=[^/].*");

  /** The variables that compilers, assemblers and linkers read. */
  static final Pattern TOOL_VARIABLE =
      Pattern.compile(
          "(GCC|CCC|CLANG|LLVM|LLD|MOLD|COLLECT|LD|MALLOC|GLIBC|[A-Z]+SAN)_.*|LDEMULATION|GNUTARGET|SOURCE_DATE_EPOCH|.*DEPENDENCIES.*|POSIXLY_CORRECT");

  private final ToolchainContext context;
  private final SupportLibrary support;
  private final Map<String, String> variables = new TreeMap<>(Environment.all());

  StagedBuilds(ToolchainContext context, SupportLibrary support) {
    this.context = context;
    this.support = support;
    variables.keySet().removeIf(name -> !TOOL_VARIABLE.matcher(name).matches());
  }

  /** The test's build, if it may be made in stages. */
  Optional<Program> of(TestPlan plan, Driver driver, TestArguments arguments) {
    Expectations expected = plan.expected();
    boolean suited =
        context.shortcuts().incremental()
            && !context.shortcuts().plain()
            && plan.action().links()
            && driver.imported().startOfLink().isEmpty()
            && plan.finalCode().isEmpty()
            && expected.messages().isEmpty()
            && !expected.acceptsAnyBuildFailure()
            // A lowered time limit may be a test of how long the compiler takes.
            && plan.timeout().compareTo(context.profile().rules().timeout()) >= 0
            && Lists.concat(driver.flags(), arguments.options()).stream()
                .noneMatch(word -> UNSUITED.matcher(word).matches())
            && driver.dependencies().canList(arguments.options());
    return suited ? Optional.of(new Program(plan, driver, arguments)) : Optional.empty();
  }

  /** Whether a failed check, whose message names the source, is among what the test expects. */
  static boolean mayShowPlace(TestPlan plan) {
    return plan.expected().ending() != Expectations.Ending.SUCCESS && plan.expected().readsOutput();
  }

  /** The stages of one test. */
  final class Program {
    private final TestPlan plan;
    private final Driver driver;
    private final List<String> options;
    private final List<String> compiling;

    /** Each source, with any words that choose its language. */
    private final Map<Path, List<String>> sources;

    private final List<Finished> processes = new ArrayList<>();
    private final Set<Stage> reused = new HashSet<>(Set.of(Stage.COMPILE, Stage.LINK));

    private Program(TestPlan plan, Driver driver, TestArguments arguments) {
      this.plan = plan;
      this.driver = driver;
      options = arguments.options();
      // The plain command gives the flags of links to the compiler too, and -pthread is for both.
      List<String> linkFlags =
          driver.flags().subList(driver.compilingFlags().size(), driver.flags().size());
      compiling =
          Lists.concat(options, linkFlags).stream()
              .filter(word -> !FOR_LINKER.matcher(word).matches())
              .toList();
      sources = TestArguments.bySource(arguments.sources());
    }

    /** Whether it will not be compiled, and so needs no precompiled header. */
    boolean isCompiled() {
      return context.cache().has(objectKey(plan.test().path(), ""));
    }

    /**
     * The build, unless a stage failed or printed something.
     *
     * @param prefix asked for only if the test must be compiled
     */
    Optional<Build> build(
        Path folder, String product, Supplier<Optional<PrecompiledPrefix.Ready>> prefix) {
      List<String> libraries = support.arguments();
      String present = mayReadFolder() ? Digests.ofWorkingFolder(folder) : "";
      List<String> objects = new ArrayList<>();
      try {
        List<Optional<Inputs>> compiled = new ArrayList<>();
        for (Path source : sources.keySet()) {
          objects.add(".dgrun-" + objects.size() + ".o");
          compiled.add(compile(source, folder, objects.get(objects.size() - 1), present, prefix));
          if (!isClean()) {
            return Optional.empty();
          }
        }
        Command link =
            driver.build(
                plan.action(),
                objects,
                Lists.concat(options, libraries, List.of(LinkRecord.OPTION)),
                product,
                folder);
        Optional<Inputs> linked =
            link(link, Lists.concat(objects, libraries), folder.resolve(product), present);
        if (!isClean()) {
          Disk.deleteTree(folder.resolve(product));
          return Optional.empty();
        }
        Map<Stage, Inputs> inputs = new HashMap<>();
        Inputs.all(compiled).ifPresent(known -> inputs.put(Stage.COMPILE, known));
        Inputs.all(List.of(support.inputs().map(Inputs::allShared), linked))
            .ifPresent(known -> inputs.put(Stage.LINK, known));
        return Optional.of(
            new Build(
                new Finished(link, new Exit.Status(0), Output.EMPTY, elapsed(), 0),
                Optional.empty(),
                Optional.empty(),
                List.of(),
                Optional.of(new Build.Staged(processes, reused, inputs))));
      } finally {
        // The program finds its folder as the plain command would leave it.
        Lists.concat(objects, List.of(Dependencies.HEADERS, LinkRecord.FILE))
            .forEach(name -> Disk.deleteTree(folder.resolve(name)));
      }
    }

    private boolean mayReadFolder() {
      List<String> words = Lists.concat(driver.flags(), options);
      return Lists.concat(KnownOptions.joined(words), KnownOptions.linkerWords(words)).stream()
          .anyMatch(word -> RELATIVE.matcher(word).matches());
    }

    private Key objectKey(Path source, String present) {
      return new Key(
          "object " + plan.testCase().pass().name() + " " + plan.label() + " " + source,
          Map.of(
              "the compiler",
              driver.dependencies().compilingIdentity(),
              "the options",
              sources.get(source) + " " + compiling + plan.timeout(),
              "the checks",
              Boolean.toString(mayShowPlace(plan)),
              "the working folder",
              present),
          variables);
    }

    private Optional<Inputs> compile(
        Path source,
        Path folder,
        String object,
        String present,
        Supplier<Optional<PrecompiledPrefix.Ready>> prefix) {
      Key key = objectKey(source, present);
      Optional<Cache.Entry> kept = context.cache().find(key);
      if (kept.isPresent()) {
        kept.get().writeTo(folder.resolve(object));
        return kept.map(Cache.Entry::inputs);
      }
      Dependencies dependencies = driver.dependencies();
      Optional<PrecompiledPrefix.Ready> header = prefix.get();
      Disk.deleteTree(folder.resolve(Dependencies.HEADERS));
      List<String> words =
          Lists.concat(
              header.map(ready -> List.of("-include", ready.header().toString())).orElse(List.of()),
              compiling,
              dependencies.recording(Action.ASSEMBLE, compiling));
      run(
          Stage.COMPILE,
          UnnamedFolder.of(
              driver.build(
                  Action.ASSEMBLE,
                  Objects.requireNonNull(sources.get(source)),
                  words,
                  object,
                  folder)));
      List<Path> precompiled = header.map(PrecompiledPrefix.Ready::sources).orElse(List.of());
      Optional<Inputs> inputs =
          dependencies
              .recordedHeaders(folder)
              .filter(headers -> isClean())
              .flatMap(
                  headers ->
                      dependencies.ofCompiling(
                          List.of(source), Lists.concat(precompiled, headers), compiling, folder))
              .map(known -> known.stayingIf(mayShowPlace(plan)));
      inputs.ifPresent(known -> context.cache().putObject(key, known, folder.resolve(object)));
      return inputs;
    }

    private Optional<Inputs> link(
        Command command, List<String> parts, Path product, String present) {
      LinkDependencies linker = driver.dependencies().linker();
      Key key =
          new Key(
              "program "
                  + plan.testCase().pass().name()
                  + " "
                  + plan.label()
                  + " "
                  + plan.test().path(),
              Map.of(
                  "the linker",
                  linker.tools()
                      + " "
                      + Driver.SEARCH_VARIABLES.stream().map(driver::variable).toList(),
                  "the options",
                  driver.words() + " " + options,
                  "the objects",
                  parts.stream()
                      .map(name -> Digests.now(command.folder().resolve(name)))
                      .toList()
                      .toString(),
                  "the working folder",
                  present),
              variables);
      Optional<Cache.Entry> kept = context.cache().find(key);
      if (kept.isPresent()) {
        kept.get().writeTo(product);
        product.toFile().setExecutable(true, false);
        return kept.map(Cache.Entry::inputs);
      }
      run(Stage.LINK, command);
      Optional<Inputs> inputs =
          isClean() ? linker.inputs(options, command.folder()) : Optional.empty();
      inputs.ifPresent(known -> context.cache().put(key, known, product));
      return inputs;
    }

    /** The stages share the test's time limit, as they do in the plain command. */
    private void run(Stage stage, Command command) {
      reused.remove(stage);
      processes.add(Processes.run(command.withTimeout(plan.timeout().minus(elapsed()))));
    }

    private Duration elapsed() {
      return processes.stream().map(Finished::elapsed).reduce(Duration.ZERO, Duration::plus);
    }

    private boolean isClean() {
      return processes.stream().allMatch(Finished::clean);
    }
  }
}
