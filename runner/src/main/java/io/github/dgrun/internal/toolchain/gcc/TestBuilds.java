package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Language;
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
import java.util.function.Function;

/** Builds single tests: with a precompiled header where that is safe, and otherwise plainly. */
final class TestBuilds {
  private final ToolchainContext context;
  private final Function<Language, Driver> drivers;
  private final SupportLibrary support;
  private final PrecompiledPrefixes headers;
  private final EmptyProgramCheck emptyProgram;

  TestBuilds(ToolchainContext context, Function<Language, Driver> drivers) {
    this.context = context;
    this.drivers = drivers;
    support = new SupportLibrary(context, drivers);
    headers = new PrecompiledPrefixes(context, drivers);
    emptyProgram = new EmptyProgramCheck(context);
  }

  /** What must be built before some of these tests can be. */
  List<Job> preparations(List<TestPlan> plans) {
    return plans.stream().anyMatch(plan -> plan.action().links())
        ? support.preparations()
        : List.of();
  }

  List<Job> arrange(List<TestPlan> plans, int workers) {
    return headers.arrange(plans, workers);
  }

  Build build(TestPlan plan, Path folder) {
    TestArguments arguments = arguments(plan);
    Driver driver = drivers.apply(arguments.language());
    List<String> libraries = plan.action().links() ? support.arguments() : List.of();
    String product = Driver.product(plan.test().stem(), plan.action());
    List<String> options =
        Lists.concat(
            arguments.options(),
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
    Optional<Build> quick = withPrecompiledPrefix(plan, compile, folder.resolve(product));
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
        quick.map(Build::precompiled).orElse(List.of()));
  }

  private TestArguments arguments(TestPlan plan) {
    TestArguments written = TestArguments.of(plan, context.profile().natives());
    return written.by(drivers.apply(written.language()));
  }

  /** The build with a precompiled header, if there is one and the build said nothing at all. */
  private Optional<Build> withPrecompiledPrefix(
      TestPlan plan, Function<List<String>, Finished> compile, Path product) {
    Optional<PrecompiledPrefix> header = headers.of(plan);
    try {
      Optional<PrecompiledPrefix.Ready> ready = header.flatMap(PrecompiledPrefix::ready);
      if (ready.isEmpty()) {
        return Optional.empty();
      }
      Finished process = compile.apply(List.of("-include", ready.get().header().toString()));
      if (!process.clean()) {
        String why = " did not build cleanly with a precompiled header, so it is built plainly";
        context.events().accept(Event.trace(plan.test().name() + why));
        Disk.deleteTree(product);
        return Optional.empty();
      }
      return Optional.of(
          new Build(process, Optional.empty(), Optional.empty(), ready.get().sources()));
    } finally {
      header.ifPresent(shared -> shared.release(plan));
    }
  }

  String identity(TestPlan plan) {
    Driver driver = drivers.apply(TestArguments.of(plan, context.profile().natives()).language());
    return driver.dependencies().identity(plan.action())
        + arguments(plan).options()
        + (plan.action().links() ? support.identity() : "");
  }

  Optional<Inputs> compileInputs(TestPlan plan, Build build, Path folder) {
    TestArguments arguments = arguments(plan);
    Dependencies dependencies = drivers.apply(arguments.language()).dependencies();
    // Each further source overwrites the compiler's list of headers.
    Optional<List<Path>> headersRead =
        plan.extraSources().isEmpty()
            ? dependencies.recordedHeaders(folder)
            : dependencies.scanHeaders(arguments.sources(), arguments.options(), folder);
    return headersRead.flatMap(
        files ->
            dependencies.ofCompiling(
                Lists.concat(List.of(plan.test().path()), plan.extraSources()),
                Lists.concat(build.precompiled(), files),
                arguments.options(),
                folder));
  }

  Optional<Inputs> linkInputs(TestPlan plan, Path folder) {
    TestArguments arguments = arguments(plan);
    Dependencies dependencies = drivers.apply(arguments.language()).dependencies();
    return Inputs.all(
        List.of(
            support.inputs().map(Inputs::allShared),
            dependencies.linker().inputs(arguments.options(), folder)));
  }
}
