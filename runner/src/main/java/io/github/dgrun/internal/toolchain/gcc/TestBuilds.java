package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Stage;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.cache.Inputs;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.Job;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Builds single tests: with a precompiled header where that is safe, and otherwise plainly. */
final class TestBuilds {
  private final ToolchainContext context;
  private final Function<Language, Driver> drivers;
  private final SupportLibrary support;
  private final PrecompiledPrefixes headers;
  private final EmptyProgramCheck emptyProgram;
  private final StagedBuilds stages;
  private final Map<TestPlan, TestArguments> arguments = new ConcurrentHashMap<>();

  TestBuilds(ToolchainContext context, Function<Language, Driver> drivers) {
    this.context = context;
    this.drivers = drivers;
    support = new SupportLibrary(context, drivers);
    headers = new PrecompiledPrefixes(context, drivers);
    emptyProgram = new EmptyProgramCheck(context);
    stages = new StagedBuilds(context, support);
  }

  /** What must be built before some of these tests can be. */
  List<Job> preparations(List<TestPlan> plans) {
    return plans.stream().anyMatch(plan -> plan.action().links())
        ? support.preparations()
        : List.of();
  }

  List<Job> arrange(List<TestPlan> plans, int workers) {
    // One test alone shares no header.
    if (plans.size() == 1) {
      return List.of(new Job.Test(plans.get(0)));
    }
    Map<Boolean, List<TestPlan>> byObject =
        plans.stream()
            .collect(
                Collectors.partitioningBy(
                    plan -> staged(plan).filter(StagedBuilds.Program::isCompiled).isPresent()));
    return Lists.concat(
        headers.arrange(byObject.getOrDefault(false, List.of()), workers),
        byObject.getOrDefault(true, List.of()).stream().<Job>map(Job.Test::new).toList());
  }

  private Optional<StagedBuilds.Program> staged(TestPlan plan) {
    return context.shortcuts().incremental()
        ? stages.of(plan, drivers.apply(arguments(plan).language()), arguments(plan))
        : Optional.empty();
  }

  Build build(TestPlan plan, Path folder) {
    TestArguments arguments = arguments(plan);
    Driver driver = drivers.apply(arguments.language());
    List<String> libraries = plan.action().links() ? support.arguments() : List.of();
    String product = Driver.product(plan.test().stem(), plan.action());
    List<String> asserts =
        OwnAsserts.options(
            driver, context.suite(), arguments.sources(), arguments.options(), folder);
    List<String> options =
        Lists.concat(
            arguments.options(),
            MachineCode.options(plan.action(), driver, arguments.options()),
            asserts,
            libraries,
            context.shortcuts().incremental()
                ? driver.dependencies().recording(plan.action(), arguments.options())
                : List.of());
    Function<List<String>, Finished> compile =
        first ->
            Processes.run(
                driver
                    .build(
                        plan.action(),
                        arguments.sources(),
                        Lists.concat(first, options),
                        product,
                        folder)
                    .withTimeout(plan.timeout()));
    Optional<Build> quick;
    try {
      // No shortcut knows which asserts are this test's own.
      quick = asserts.isEmpty() ? quickly(plan, compile, folder, product) : Optional.empty();
    } finally {
      headers.of(plan).ifPresent(shared -> shared.release(plan));
    }
    Finished process = quick.map(Build::compiler).orElseGet(() -> compile.apply(List.of()));
    if (process.exit() instanceof Exit.Lost lost) {
      throw new CannotRunException("cannot start the compiler: " + lost.cause());
    }
    Optional<String> fault = Compiler.fault(process);
    if (!process.succeeded() && fault.isEmpty() && emptyProgram.isNeededBy(plan)) {
      emptyProgram.check(plan, driver, arguments, libraries, folder);
    }
    Command program =
        ToolchainContext.program(plan, List.of("./" + product), folder)
            .withEnvironment(
                context.variation().board().isNative() ? driver.loaderVariables() : Map.of())
            .withEnvironment(plan.environment());
    boolean made = Files.exists(folder.resolve(product));
    boolean idle =
        process.succeeded() && !made && driver.compiler().family() == Compiler.Family.UNKNOWN;
    return new Build(
        process,
        idle ? Optional.of("made no " + product) : fault,
        made && plan.action().links() ? Optional.of(program) : Optional.empty(),
        quick.map(Build::precompiled).orElse(List.of()),
        quick.flatMap(Build::staged));
  }

  private TestArguments arguments(TestPlan plan) {
    // Only an incremental run asks twice, and a whole suite's would fill the heap for nothing.
    Function<TestPlan, TestArguments> find =
        key -> {
          TestArguments written = TestArguments.of(key, context.profile().natives());
          return written.by(drivers.apply(written.language()));
        };
    return context.shortcuts().incremental()
        ? arguments.computeIfAbsent(plan, find)
        : find.apply(plan);
  }

  /** The build by a shortcut, if there is one and the build said nothing at all. */
  private Optional<Build> quickly(
      TestPlan plan, Function<List<String>, Finished> compile, Path folder, String product) {
    Supplier<Optional<PrecompiledPrefix.Ready>> ready =
        () -> headers.of(plan).flatMap(header -> header.readyFor(plan, folder));
    return staged(plan)
        .map(program -> program.build(folder, product, ready))
        .orElseGet(
            () ->
                ready
                    .get()
                    .flatMap(prefix -> withPrefix(plan, compile, prefix, folder.resolve(product))));
  }

  private Optional<Build> withPrefix(
      TestPlan plan,
      Function<List<String>, Finished> compile,
      PrecompiledPrefix.Ready prefix,
      Path product) {
    Finished process = compile.apply(List.of("-include", prefix.header().toString()));
    if (!process.clean()) {
      String why = " did not build cleanly with a precompiled header, so it is built plainly";
      context.events().accept(Event.trace(plan.test().name() + why));
      Disk.deleteTree(product);
      return Optional.empty();
    }
    return Optional.of(new Build(process, Optional.empty(), Optional.empty(), prefix.sources()));
  }

  String identity(TestPlan plan) {
    Driver driver = drivers.apply(arguments(plan).language());
    return driver.dependencies().identity(plan.action())
        + arguments(plan).options()
        + (plan.action().links() ? support.identity() : "");
  }

  Optional<Inputs> compileInputs(TestPlan plan, Build build, Path folder) {
    if (build.staged().isPresent()) {
      return Optional.ofNullable(build.staged().get().inputs().get(Stage.COMPILE));
    }
    TestArguments arguments = arguments(plan);
    Dependencies dependencies = drivers.apply(arguments.language()).dependencies();
    // Each further source overwrites the compiler's list of headers.
    Optional<List<Path>> headersRead =
        plan.extraSources().isEmpty()
            ? dependencies.recordedHeaders(folder)
            : dependencies.scanHeaders(arguments.sources(), arguments.options(), folder);
    return headersRead
        .flatMap(
            files ->
                dependencies.ofCompiling(
                    Lists.concat(List.of(plan.test().path()), plan.extraSources()),
                    Lists.concat(build.precompiled(), files),
                    arguments.options(),
                    folder))
        .map(known -> known.stayingIf(StagedBuilds.mayShowPlace(plan)));
  }

  Optional<Inputs> linkInputs(TestPlan plan, Build build, Path folder) {
    if (build.staged().isPresent()) {
      return Optional.ofNullable(build.staged().get().inputs().get(Stage.LINK));
    }
    TestArguments arguments = arguments(plan);
    Dependencies dependencies = drivers.apply(arguments.language()).dependencies();
    return Inputs.all(
        List.of(
            support.inputs().map(Inputs::allShared),
            dependencies.linker().inputs(arguments.options(), folder)));
  }
}
