package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.action.Renaming;
import io.github.dgrun.internal.action.Workspace;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.plan.Expectations;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Builds single tests: with a precompiled header where that is safe, and otherwise plainly. */
final class TestBuilds {
  private final ToolchainContext context;
  private final Function<Language, CompilerDriver> drivers;
  private final SupportLibrary support;
  private final PrecompiledPrefixes headers;
  private final EmptyProgramCheck emptyProgram;
  private final TestModules modules;

  TestBuilds(
      ToolchainContext context,
      Function<Language, CompilerDriver> drivers,
      SupportLibrary support,
      TestModules modules) {
    this.modules = modules;
    this.context = context;
    this.drivers = drivers;
    this.support = support;
    headers = new PrecompiledPrefixes(context, drivers);
    emptyProgram = new EmptyProgramCheck(context);
  }

  List<Runnable> arrange(List<TestPlan> plans, int workers, Consumer<Plan> attempt) {
    // One test alone shares no header.
    if (plans.size() == 1) {
      return List.of(() -> attempt.accept(plans.get(0)));
    }
    // A test whose object is kept needs none.
    Map<Boolean, List<TestPlan>> byObject =
        plans.stream().collect(Collectors.partitioningBy(this::isCompiled));
    List<Runnable> jobs =
        new ArrayList<>(headers.arrange(byObject.getOrDefault(false, List.of()), workers, attempt));
    byObject.getOrDefault(true, List.of()).forEach(plan -> jobs.add(() -> attempt.accept(plan)));
    return jobs;
  }

  private boolean isCompiled(TestPlan plan) {
    if (!context.shortcuts().incremental()) {
      return false;
    }
    Path empty = Disk.createFolder(context.scratch().resolve("empty"));
    Workspace workspace = new Workspace(context.actions(), empty, Renaming.NONE);
    List<String> libraries = plan.action().links() ? support.names() : List.of();
    return BuildActions.isCompiled(
        workspace, command(plan, arguments(plan), libraries, empty), staging(plan));
  }

  private Command command(TestPlan plan, TestArguments arguments, List<String> more, Path folder) {
    CompilerDriver driver = arguments.driver();
    List<String> options =
        Lists.concat(
            arguments.options(),
            MachineCode.options(plan.action(), driver, arguments.options()),
            plan.expected().checksColumns() ? driver.compiler().columns() : List.of(),
            more);
    return driver
        .build(
            plan.action(),
            arguments.sources(),
            options,
            CompilerDriver.product(plan.test().stem(), plan.action()),
            folder)
        .withTimeout(plan.timeout());
  }

  private BuildActions.Staging staging(TestPlan plan) {
    Expectations expected = plan.expected();
    if (!expected.messages().isEmpty()
        || expected.acceptsAnyBuildFailure()
        || !arguments(plan).driver().isTransparent()) {
      return BuildActions.Staging.NEVER;
    }
    boolean mayShowPlace =
        !plan.finalCode().isEmpty()
            || (expected.ending() != Expectations.Ending.SUCCESS && expected.readsOutput());
    return mayShowPlace ? BuildActions.Staging.IN_PLACE : BuildActions.Staging.ANYWHERE;
  }

  Build build(TestPlan plan, Path folder) {
    TestArguments written = CaseSource.write(plan, arguments(plan), folder);
    Optional<TestModules.Built> units = modules.build(plan, written, folder);
    TestArguments arguments = units.map(TestModules.Built::arguments).orElse(written);
    CompilerDriver driver = arguments.driver();
    List<String> libraries = plan.action().links() ? support.arguments() : List.of();
    String product = CompilerDriver.product(plan.test().stem(), plan.action());
    List<String> asserts =
        OwnAsserts.options(
            driver, context.suite(), arguments.sources(), arguments.options(), folder);
    Supplier<Finished> compilation =
        () ->
            BuildActions.ofTest(
                context.actions().in(folder),
                command(plan, arguments, Lists.concat(asserts, libraries), folder),
                units.isEmpty() ? staging(plan) : BuildActions.Staging.NEVER,
                // No precompiled header knows which asserts are this test's own.
                asserts.isEmpty() && units.isEmpty()
                    ? one -> withPrefix(plan, one, libraries, product)
                    : Processes::run);
    Finished process = units.map(built -> built.then(compilation)).orElseGet(compilation);
    if (process.exit() instanceof Exit.Lost lost) {
      throw new CannotRunException("cannot start the compiler: " + lost.cause());
    }
    Optional<String> fault = Compiler.fault(process);
    if (!process.succeeded() && fault.isEmpty() && emptyProgram.isNeededBy(plan)) {
      emptyProgram.check(plan, written, libraries, folder);
    }
    Command program =
        ToolchainContext.program(plan, List.of("./" + product), folder)
            .withEnvironment(driver.loaderVariables())
            .withEnvironment(plan.environment());
    boolean made = Files.exists(folder.resolve(product));
    boolean idle =
        process.succeeded() && !made && driver.compiler().family() == Compiler.Family.UNKNOWN;
    return new Build(
        process,
        idle ? Optional.of("made no " + product) : fault,
        made && plan.action().links() ? Optional.of(program) : Optional.empty());
  }

  TestArguments arguments(TestPlan plan) {
    return TestArguments.of(plan, context, drivers);
  }

  /** Compiles with the test's precompiled header, if it has one and the build then says nothing. */
  private Finished withPrefix(
      TestPlan plan, Command plain, List<String> libraries, String product) {
    Optional<List<String>> prefix = headers.flags(plan, plain.folder());
    if (prefix.isPresent()) {
      List<String> include = prefix.get();
      // The whole command may be a script, which takes no further option at its end.
      boolean whole = plain.arguments().contains("./" + product);
      List<String> words =
          whole
              ? command(plan, arguments(plan), Lists.concat(include, libraries), plain.folder())
                  .arguments()
              : Lists.concat(plain.arguments(), include);
      Finished process = Processes.run(plain.withArguments(words));
      if (process.clean()) {
        return process;
      }
      String why = " did not build cleanly with a precompiled header, so it is built plainly";
      context.trace(plan.test().name() + why);
      Disk.deleteTree(plain.folder().resolve(product));
    }
    return Processes.run(plain);
  }
}
