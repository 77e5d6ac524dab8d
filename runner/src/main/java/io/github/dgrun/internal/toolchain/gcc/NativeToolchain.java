package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.action.Inputs;
import io.github.dgrun.internal.action.Task;
import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.config.profile.NativeRules;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.platform.Platform;
import io.github.dgrun.internal.support.process.Artifacts;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.target.ProbedTarget;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.Job;
import io.github.dgrun.internal.toolchain.Toolchain;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Builds and runs C and C++ tests. */
public final class NativeToolchain implements Toolchain {
  private final ToolchainContext context;

  private final Map<Language, Once<Driver>> drivers = new HashMap<>();
  private final Map<Language, Once<Target>> targets = new HashMap<>();
  private final Map<Language, CheckedBoard> boards = new HashMap<>();
  private final boolean coverage;
  private final TestBuilds builds;
  private final SharedObjects sharedObjects;

  public NativeToolchain(ToolchainContext context, NativeSettings settings) {
    Platform.requireUnix("C and C++ tests");
    this.context = context;
    coverage = settings.coverage();

    for (Language language : List.of(Language.C, Language.CXX)) {
      drivers.put(
          language,
          new Once<>(() -> new Driver(context, settings, language, headerFlags(language))));
      CheckedBoard board = new CheckedBoard(context, () -> driver(language));
      boards.put(language, board);
      targets.put(
          language,
          new Once<>(
              () ->
                  new ProbedTarget(
                      context.profile().requirements(),
                      board,
                      Lists.concat(
                          driver(language).imported().compiling(),
                          Driver.userFlags(settings, context)),
                      context.expand(rules().defaultOptions()),
                      new NativeProbes(context, board, this::driver, language))));
    }
    builds = new TestBuilds(context, this::driver);
    sharedObjects = new SharedObjects(context, this::driver);
  }

  private NativeRules rules() {
    return context.profile().natives();
  }

  private Driver driver(Language language) {
    return Objects.requireNonNull(drivers.get(language)).get();
  }

  private List<String> headerFlags(Language language) {
    if (language == Language.CXX) {
      return rules().testlibHeaders()
          ? List.of("-I" + TestlibHeaders.unpack(context.cache()))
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
  public List<Job> arrange(List<TestPlan> plans, int workers) {
    List<Job> tests =
        context.shortcuts().plain()
            ? Toolchain.super.arrange(plans, workers)
            : builds.arrange(plans, workers);
    return Lists.concat(builds.preparations(plans), tests);
  }

  /** Without the flags that only lay out messages, which clangd may not know. */
  public List<String> compileCommand(TestPlan plan) {
    TestArguments written = TestArguments.of(plan, rules());
    Driver driver = driver(written.language());
    List<String> words = new ArrayList<>(driver.command(List.of(), context.scratch()).arguments());
    words.removeAll(driver.compiler().plainMessages());
    return Lists.concat(
        words,
        written.by(driver).options(),
        List.of("-c"),
        written.inPlaceOfTest(plan.test().path().toString()));
  }

  @Override
  public Build build(TestPlan plan, Path folder) {
    return builds.build(plan, folder);
  }

  @Override
  public String identity(TestPlan plan) {
    return builds.identity(plan);
  }

  @Override
  public Finished run(TestPlan plan, Command program, int outputLimit) {
    sharedObjects.supply(plan, program.folder());
    CheckedBoard board = boards.get(TestArguments.of(plan, rules()).language());
    boolean strict = context.profile().rules().strictness() == Strictness.STRICT;
    Task task =
        Task.program(
            strict ? haltingOnReport(plan, program) : program,
            List.of(
                    context.variation().board(),
                    outputLimit,
                    plan.expected().ending(),
                    plan.expected().execution())
                .toString(),
            one -> Objects.requireNonNull(board).run(plan, one, outputLimit));
    Finished run = context.run(task);
    if (coverage) {
      context
          .actions()
          .in(program.folder())
          .account()
          .add(Inputs.unknown("its coverage counts are wanted"));
      CoverageCounts.gather(plan, program.folder(), context);
    }
    return run;
  }

  /** A report that {@code log_path} or the program sends elsewhere shows only by ending it. */
  private Command haltingOnReport(TestPlan plan, Command program) {
    Map<String, String> variables = new HashMap<>(Environment.all());
    variables.putAll(program.environment());
    variables.keySet().removeIf(name -> !name.endsWith("SAN_OPTIONS"));
    String halting = variables.getOrDefault("UBSAN_OPTIONS", "") + ":halt_on_error=1";
    boolean hidden = variables.values().stream().anyMatch(options -> options.contains("log_path"));
    List<String> flags =
        Lists.concat(
            driver(TestArguments.of(plan, rules()).language()).compilingFlags(), plan.options());
    // A test that expects a report may need its program to go on after it.
    boolean unwanted =
        plan.expected().output().isEmpty()
            && flags.stream().anyMatch(flag -> flag.startsWith("-fsanitize="));
    return hidden || unwanted ? program.withEnvironment(Map.of("UBSAN_OPTIONS", halting)) : program;
  }

  public Optional<String> assembly(TestPlan plan, Path folder) {
    return Artifacts.read(folder.resolve(Driver.product(plan.test().stem(), Action.COMPILE)))
        .map(text -> MachineCode.require(text, plan));
  }

  public Optional<String> demangled(TestPlan plan, Path folder) {
    Path assembly = folder.resolve(Driver.product(plan.test().stem(), Action.COMPILE));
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
