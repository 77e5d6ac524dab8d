package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.process.Artifacts;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Resident;
import io.github.dgrun.internal.target.LocalBoard;
import io.github.dgrun.internal.target.ProbedTarget;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.Toolchain;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.javac.guest.CompileServer;
import io.github.dgrun.internal.toolchain.plan.Expectations;
import io.github.dgrun.internal.toolchain.plan.ExpectedExit;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import io.github.dgrun.testlib.internal.TestMain;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;

/** Builds and runs Java tests. They run on this machine, whatever the board. */
public final class JavaToolchain implements Toolchain {
  private final ToolchainContext context;
  private final JavaTools tools;
  private final PoolingCheck pooling;

  private final Once<Target> target = new Once<>(this::findTarget);

  /** The programs that may share a JVM, for as long as somebody holds their command. */
  private final Map<Command, Launcher.Program> poolable =
      Collections.synchronizedMap(new WeakHashMap<>());

  public JavaToolchain(ToolchainContext context, JavaSettings settings) {
    this.context = context;
    tools = new JavaTools(context, settings);
    pooling = new PoolingCheck(() -> tools.libraries().classPath());
  }

  Javac javac() {
    return tools.javac;
  }

  @Override
  public Target target(Language language) {
    return target.get();
  }

  private Target findTarget() {
    return new ProbedTarget(
        JavaRequirements.of(context.profile(), tools.facts()),
        new LocalBoard(),
        Lists.concat(tools.settings.javacFlags(), tools.settings.jvmFlags()),
        context.expand(context.profile().java().defaultOptions()),
        new JavaProbes(context, tools));
  }

  private JavacCall call(TestPlan plan, Path folder) {
    List<Path> sources = Lists.concat(List.of(plan.test().path()), plan.extraSources());
    for (Path source : sources) {
      if (Language.of(source.toString()) != Language.JAVA) {
        throw new BadTestException("javac cannot compile " + source.getFileName());
      }
    }
    Optional<Debugger> debugger = tools.settings.debugger();
    return tools
        .call(
            plan.action(),
            sources,
            Lists.concat(
                plan.options(),
                plan.expected().checksColumns() ? List.of(CompileServer.COLUMNS) : List.of(),
                debugger.map(it -> it.javacOptions(plan.action())).orElse(List.of())),
            folder,
            debugger.isPresent() ? Debugger.NO_LIMIT : plan.timeout())
        .withText(plan.caseText());
  }

  @Override
  public Build build(TestPlan plan, Path folder) {
    JavacCall call = call(plan, folder);
    Optional<Debugger> debugger = tools.settings.debugger();
    if (plan.action() != Action.RUN) {
      debugger.ifPresent(it -> context.events().accept(it.waitingIn("javac")));
    } else if (debugger.isEmpty()) {
      tools.launcher.expectTest();
    }
    Build build = plan.finalCode().isEmpty() ? tools.compileWarm(call) : tools.compile(call);
    requireOwnErrors(plan, build);
    if (plan.action() != Action.RUN || build.fault().isPresent() || !build.compiler().succeeded()) {
      return build;
    }
    List<ClassFile> classes = JavaTools.classes(call);
    List<String> agent = debugger.map(Debugger::agent).stream().toList();
    Launcher.Program program = tools.program(call, classes, Lists.concat(plan.runOptions(), agent));
    Command command =
        ToolchainContext.program(
                plan, tools.launcher.arguments(program, plan.environment()), folder)
            .withEnvironment(tools.jdk.environment())
            .withEnvironment(plan.environment());
    if (debugger.isPresent()) {
      context.events().accept(debugger.get().waitingIn(plan.label()));
      command = command.withTimeout(Debugger.NO_LIMIT);
    } else if (!context.shortcuts().plain()) {
      Optional<String> doubt = tools.launcher.doubt().or(() -> doubt(plan, call, program, classes));
      if (doubt.isPresent()) {
        context.trace(plan.label() + ": fresh JVM: " + doubt.get());
      } else {
        poolable.put(command, program);
      }
    }
    return new Build(build.compiler(), build.fault(), Optional.of(command));
  }

  /** A test that accepts any error must not pass on one that the set-up caused. */
  private static void requireOwnErrors(TestPlan plan, Build build) {
    boolean anyWouldDo = plan.expected().acceptsAnyBuildFailure();
    if (anyWouldDo && build.fault().isEmpty() && !build.compiler().succeeded()) {
      Optional<String> error = SetUpErrors.first(build.compiler().text());
      if (error.isPresent()) {
        throw new BadTestException(
            "javac failed for a reason that may not be the test's own; "
                + "if it is, expect it with dg-error: "
                + error.get());
      }
    }
  }

  /** Why the test needs a JVM of its own, if it does. */
  private Optional<String> doubt(
      TestPlan plan, JavacCall call, Launcher.Program program, List<ClassFile> classes) {
    if (!call.modules().equals(ModuleLayout.NONE)) {
      return Optional.of("it has a module path");
    } else if (!program.options().isEmpty()
        || !call.options().classPath().isEmpty()
        || plan.input() != null
        || !plan.environment().equals(context.rules().environment())) {
      return Optional.of("it has options, variables or input of its own");
    } else if (plan.expected().ending() != Expectations.Ending.SUCCESS) {
      return Optional.of("it is meant to fail");
    }
    return pooling.doubt(classes);
  }

  @Override
  public Finished run(TestPlan plan, Command program, int outputLimit) {
    return Optional.ofNullable(poolable.remove(program))
        .flatMap(pooled -> tools.launcher.runPooled(pooled, program, outputLimit))
        .orElseGet(() -> runFresh(plan, program, outputLimit));
  }

  private Finished runFresh(TestPlan plan, Command program, int outputLimit) {
    Expectations expected = plan.expected();
    boolean anyFailureWouldDo =
        expected.execution() != Expect.PASS
            || (expected.ending() != Expectations.Ending.SUCCESS
                && expected.output().isEmpty()
                && expected.exit().isEmpty());
    boolean ambiguous = expected.exit().filter(ExpectedExit::isAmbiguous).isPresent();
    FreshJvmRun run =
        tools.launcher.runFresh(
            ambiguous ? program.withEnvironment(Map.of(TestMain.SHUTDOWN, "1")) : program,
            outputLimit);
    Finished outcome = anyFailureWouldDo ? run.ownOutcome() : run.outcome();
    return expected.exit().isPresent() ? run.withCause(outcome) : outcome;
  }

  public Optional<String> bytecode(TestPlan plan, Path folder) {
    List<String> files =
        ClassFile.below(JavacCall.classes(folder)).stream().map(Path::toString).toList();
    if (files.isEmpty()) {
      return Optional.empty();
    }
    List<String> arguments = Lists.concat(List.of("-c", "-p", "-constants"), files);
    Resident.Reply javap =
        tools.javac.ask(CompileServer.Verb.DISASSEMBLE, arguments, plan.timeout());
    if (javap instanceof Resident.Unanswered || !javap.exit().succeeded()) {
      throw new BadTestException(
          "javap " + javap.exit().describe() + ": " + javap.output().excerpt().strip());
    }
    return Optional.of(Artifacts.whole(javap.output(), "the bytecode").replace("\r\n", "\n"));
  }

  @Override
  public String identity(TestPlan plan) {
    return tools.identity(
        Lists.concat(List.of(plan.test().path()), plan.extraSources()),
        plan.options(),
        plan.runOptions());
  }

  @Override
  public void close() {
    tools.close();
    pooling.close();
  }
}
