package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.config.profile.Requirement;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.Probes;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds and runs the probes of {@code [java.requirements]} as it would tests. */
final class JavaProbes extends Probes<JavacCall> {
  private static final String EMPTY = "class Empty { public static void main(String[] words) {} }";

  private final JavaTools tools;

  JavaProbes(ToolchainContext context, JavaTools tools) {
    super(context, Optional.of(EMPTY));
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
    return super.passes(name, probe);
  }

  @Override
  protected Built<JavacCall> build(String name, Requirement.Probe probe) {
    Path source = context.newFolder("probe").resolve("requirement-probe.java");
    Disk.replace(source, probe.source());
    List<String> flags = context.expand(probe.flags());
    Duration timeout = context.rules().timeout();
    JavacCall call =
        tools.call(probe.action(), List.of(source), flags, context.newFolder("probe"), timeout);
    Build build = tools.compile(call);
    context.logged("probe " + name, build.compiler());
    if (build.fault().isPresent()) {
      throw undecided(name, "the compiler " + build.fault().get());
    }
    return new Built<>(call, Optional.of(build.compiler()).filter(javac -> !javac.succeeded()));
  }

  @Override
  protected Finished run(JavacCall call, List<String> arguments) {
    Map<String, String> environment = context.rules().environment();
    Launcher.Program program = tools.program(call, JavaTools.classes(call), List.of());
    List<String> words = Lists.concat(tools.launcher.arguments(program, environment), arguments);
    Command command =
        context
            .command(words, context.newFolder("probe"))
            .withEnvironment(tools.jdk.environment())
            .withEnvironment(environment);
    return tools.launcher.runFresh(command, 0).outcome();
  }
}
