package io.github.dgrun.cli;

import io.github.dgrun.internal.plan.Planner;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.run.CheckSettings;
import io.github.dgrun.internal.runtest.Runtest;
import io.github.dgrun.internal.suite.TestFile;
import io.github.dgrun.internal.toolchain.Speed;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** {@code dgrun check}. */
@Command(name = "check", description = "Runs the suite.")
class CheckCommand implements Goal {
  @Mixin SuiteOptions suite;
  @Mixin RunOptions run;
  @Mixin ToolOptions tools;
  @Mixin LoopOptions loop;
  @Mixin ClusterOptions cluster;
  @Mixin TargetOptions targets;

  @Option(
      names = "--interactive",
      description = "Run the interactive tests, each with its .in file as input.")
  boolean interactive;

  @Option(
      names = "--plain",
      description = "Take no shortcuts: plain commands, fresh processes, no kept builds.")
  boolean plain;

  @Option(
      names = "--incremental",
      description = "Reuse passing results whose inputs have not changed.")
  boolean incremental;

  Planner.Depth depth() {
    return Planner.Depth.AS_WRITTEN;
  }

  @Override
  public Outcome run(Terminal terminal, ParseResult arguments) {
    return Runtest.check(
        settings(),
        run.frontend(terminal, arguments),
        System.getenv(Runtest.VARIABLE),
        Path.of("").toAbsolutePath(),
        (settings, frontend) ->
            cluster
                .settings()
                .check(settings, frontend, () -> ClusterOptions.sameCommand(arguments)));
  }

  CheckSettings settings() {
    return new CheckSettings(
        suite.settings(),
        run.selection(interactive ? TestFile.Kind.INTERACTIVE : TestFile.Kind.NORMAL),
        tools.settings(),
        targets.settings(),
        cluster.settings().shards(suite.settings().output()),
        depth(),
        new Speed(plain, incremental),
        loop.settings(),
        run.jobs);
  }
}
