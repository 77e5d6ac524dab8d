package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.config.profile.Requirement;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.target.ProbedTarget;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.ProbeAnswers;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Builds and runs the probes of {@code [java.requirements]} as it would tests. */
final class JavaProbes implements ProbedTarget.Prober {
  private final ToolchainContext context;
  private final JavaTools tools;
  private final Map<List<?>, Once<Optional<JavacCall>>> built = new ConcurrentHashMap<>();

  JavaProbes(ToolchainContext context, JavaTools tools) {
    this.context = context;
    this.tools = tools;
  }

  @Override
  public String triplet() {
    return tools.facts().triplet();
  }

  @Override
  public boolean passes(String name, Requirement.Probe probe) {
    if (!context.profile().java().requirements().containsKey(name)) {
      throw new BadTestException(
          name + " is a question for a C compiler; for Java, define it in [java.requirements]");
    }
    // One program serves every argument, such as each named locale.
    Optional<JavacCall> call =
        built
            .computeIfAbsent(
                List.of(probe.action(), probe.source(), probe.flags()),
                key -> new Once<>(() -> build(name, probe)))
            .get();
    boolean passes =
        call.isPresent()
            && (probe.action() != Action.RUN || runs(name, call.get(), probe.arguments()));
    String asked = String.join(" ", Lists.concat(List.of(name), probe.arguments()));
    context.events().accept(Event.trace("requirement " + asked + ": " + (passes ? "yes" : "no")));
    return passes;
  }

  private Optional<JavacCall> build(String name, Requirement.Probe probe) {
    Path source = newFolder().resolve("requirement-probe.java");
    Disk.replace(source, probe.source());
    JavacCall call =
        tools.call(
            probe.action(), List.of(source), context.expand(probe.flags()), newFolder(), timeout());
    Build build = tools.compile(call);
    context.logged("probe " + name, build.compiler());
    if (build.fault().isPresent()) {
      throw ProbeAnswers.undecided(name, "the compiler " + build.fault().get());
    }
    return build.compiler().succeeded() ? Optional.of(call) : Optional.empty();
  }

  private boolean runs(String name, JavacCall call, List<String> arguments) {
    Map<String, String> environment = context.profile().rules().environment();
    Launcher.Program program = tools.program(call, JavaTools.classes(call), List.of());
    Command command =
        ToolchainContext.command(
                Lists.concat(tools.launcher().arguments(program, environment), arguments),
                newFolder(),
                timeout())
            .withEnvironment(Jdk.ENVIRONMENT)
            .withEnvironment(environment);
    Finished run =
        context.logged(
            "probe " + name, Step.Purpose.RUN, tools.launcher().runFresh(command, 0).outcome());
    return ProbeAnswers.of(name, run);
  }

  private Duration timeout() {
    return context.profile().rules().timeout();
  }

  private Path newFolder() {
    return Disk.createFolder(context.scratch().resolve("probe-" + Disk.uniqueName()));
  }
}
