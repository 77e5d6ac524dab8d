package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.action.Inputs;
import io.github.dgrun.internal.action.Task;
import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.config.profile.NativeRules;
import io.github.dgrun.internal.config.profile.Requirement;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.platform.Platform;
import io.github.dgrun.internal.support.process.Artifacts;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.target.ProbedTarget;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.Toolchain;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.plan.Expectations;
import io.github.dgrun.internal.toolchain.plan.ExpectedExit;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Builds and runs C and C++ tests. */
public final class NativeToolchain implements Toolchain {
  private final ToolchainContext context;

  private final Map<Language, Once<CompilerDriver>> drivers = new HashMap<>();
  private final Map<Language, Once<Target>> targets = new HashMap<>();
  private final Map<Language, CheckedBoard> boards = new HashMap<>();
  private final Map<Language, Waiter> waiters = new HashMap<>();
  private final boolean coverage;
  private final TestBuilds builds;
  private final SupportLibrary support;
  private final TestModules modules;

  public NativeToolchain(ToolchainContext context, NativeSettings settings) {
    Platform.requireUnix("C and C++ tests");
    this.context = context;
    coverage = settings.coverage();

    for (Language language : List.of(Language.C, Language.CXX)) {
      drivers.put(
          language,
          new Once<>(() -> new CompilerDriver(context, settings, language, headerFlags(language))));
      boards.put(language, new CheckedBoard(context, () -> driver(language)));
      waiters.put(language, new Waiter(context, () -> driver(language)));
      targets.put(language, new Once<>(() -> probedTarget(language, settings)));
    }
    support = new SupportLibrary(context, this::driver);
    modules =
        new TestModules(
            context,
            () -> new ModuleUnits(context, driver(Language.CXX), target(Language.CXX)),
            Optional.ofNullable(settings.cmake()));
    builds = new TestBuilds(context, this::driver, support, modules);
  }

  private NativeRules rules() {
    return context.profile().natives();
  }

  private CompilerDriver driver(Language language) {
    return Objects.requireNonNull(drivers.get(language)).get();
  }

  private CheckedBoard board(Language language) {
    return Objects.requireNonNull(boards.get(language));
  }

  private Target probedTarget(Language language, NativeSettings settings) {
    Variation variation = context.variation();
    return new ProbedTarget(
        context.profile().requirements(),
        variation.board(),
        Lists.concat(
            driver(language).imported().compiling(), settings.flags(), variation.nativeFlags()),
        context.expand(rules().defaultOptions()),
        new NativeProbes(context, board(language), this::driver, language));
  }

  private List<String> headerFlags(Language language) {
    if (language == Language.CXX) {
      return rules().testlibHeaders()
          ? List.of("-I" + HeaderFolder.ofTestlib().unpack(context.cache()))
          : List.of();
    }
    Stream<Path> folders =
        rules().cxxOnly() ? driver(Language.CXX).compiler().includePath().stream() : Stream.empty();
    return folders.flatMap(folder -> Stream.of("-idirafter", folder.toString())).toList();
  }

  @Override
  public Target target(Language language) {
    Language compiledAs = rules().cxxOnly() ? Language.CXX : language;
    return Objects.requireNonNull(targets.get(compiledAs)).get();
  }

  @Override
  public List<Runnable> arrange(List<TestPlan> plans, int workers, Consumer<Plan> attempt) {
    boolean links = plans.stream().anyMatch(plan -> plan.action().links());
    return Lists.concat(
        links ? support.preparations() : List.of(),
        context.shortcuts().plain()
            ? Toolchain.super.arrange(plans, workers, attempt)
            : builds.arrange(plans, workers, attempt));
  }

  /** The same target, with other definitions of what it may have. */
  public Target target(Language language, Map<String, Requirement> definitions) {
    ProbedTarget usual = (ProbedTarget) target(language);
    return new ProbedTarget(
        definitions, usual.board(), usual.visibleFlags(), usual.defaultOptions(), usual.prober());
  }

  /** Such as {@code gcc-12.2.0}. */
  public String compilerName(Language language) {
    return driver(language).compiler().name();
  }

  /** The compiler with the run's flags, less those that only lay out messages for dgrun. */
  public List<String> compiler(Language language) {
    CompilerDriver driver = driver(language);
    List<String> words = new ArrayList<>(driver.command(List.of(), context.scratch()).arguments());
    words.removeAll(driver.compiler().plainMessages());
    return words;
  }

  public List<String> linkFlags(Language language) {
    return driver(language).linkFlags();
  }

  /** For clangd. */
  public List<String> compileCommand(TestPlan plan) {
    TestArguments written = builds.arguments(plan);
    return Lists.concat(
        compiler(written.driver().language()),
        written.options(),
        List.of("-c"),
        written.inPlaceOfTest(plan.test().path().toString()));
  }

  @Override
  public Build build(TestPlan plan, Path folder) {
    return builds.build(plan, folder);
  }

  @Override
  public String identity(TestPlan plan) {
    TestArguments arguments = builds.arguments(plan);
    return arguments.driver().identity()
        + arguments.options()
        + modules.identity()
        + (plan.action().links() ? support.identity() : "");
  }

  @Override
  public Finished run(TestPlan plan, Command program, int outputLimit) {
    support.supplySharedObjects(plan, program.folder());
    CompilerDriver driver = builds.arguments(plan).driver();
    Expectations expected = plan.expected();
    List<Object> setting =
        List.of(context.variation().board(), outputLimit, expected.ending(), expected.execution());
    Function<Command, Finished> onBoard =
        one -> board(driver.language()).run(plan, one, outputLimit);
    Function<Command, Finished> launch =
        one -> context.run(Task.program(one, setting.toString(), onBoard));
    Command command = context.isStrict() ? haltingOnReport(plan, driver, program) : program;
    Finished run =
        expected.exit().filter(ExpectedExit::isAmbiguous).isPresent()
            ? Objects.requireNonNull(waiters.get(driver.language())).run(command, launch)
            : launch.apply(command);
    if (coverage) {
      context.addInputs(program.folder(), Inputs.unknown("its coverage counts are wanted"));
      CoverageCounts.gather(plan, program.folder(), context);
    }
    return run;
  }

  /** A sanitizer's report may be sent where dgrun does not see it, so it must end the program. */
  private static Command haltingOnReport(TestPlan plan, CompilerDriver driver, Command program) {
    Map<String, String> variables = new HashMap<>(Environment.all());
    variables.putAll(program.environment());
    variables.keySet().removeIf(name -> !name.endsWith("SAN_OPTIONS"));
    String halting = variables.getOrDefault("UBSAN_OPTIONS", "") + ":halt_on_error=1";
    boolean hidden = variables.values().stream().anyMatch(options -> options.contains("log_path"));
    List<String> flags = Lists.concat(driver.compilingFlags(), plan.options());
    // A test that expects a report may need its program to go on after it.
    boolean unwanted =
        plan.expected().output().isEmpty()
            && flags.stream().anyMatch(flag -> flag.startsWith("-fsanitize="));
    return hidden || unwanted ? program.withEnvironment(Map.of("UBSAN_OPTIONS", halting)) : program;
  }

  public Optional<String> assembly(TestPlan plan, Path folder) {
    return Artifacts.read(
            folder.resolve(CompilerDriver.product(plan.test().stem(), Action.COMPILE)))
        .map(text -> MachineCode.require(text, plan));
  }

  public Optional<String> demangled(TestPlan plan, Path folder) {
    Path assembly = folder.resolve(CompilerDriver.product(plan.test().stem(), Action.COMPILE));
    if (!Files.exists(assembly)) {
      return Optional.empty();
    }
    Finished filter =
        context.run(
            Task.of(Task.Kind.UNKEPT, Command.of("c++filt").in(folder).withInput(assembly)));
    if (!filter.succeeded()) {
      throw new BadTestException("c++filt " + filter.exit().describe());
    }
    return Optional.of(
        MachineCode.require(Artifacts.whole(filter.output(), "the demangled assembly"), plan));
  }
}
