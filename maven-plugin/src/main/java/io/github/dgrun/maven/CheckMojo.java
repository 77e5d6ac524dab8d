package io.github.dgrun.maven;

import io.github.dgrun.internal.plan.Planner;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.run.CheckSettings;
import io.github.dgrun.internal.run.SuiteSettings;
import io.github.dgrun.internal.runtest.Runtest;
import io.github.dgrun.internal.suite.TestFile;
import io.github.dgrun.internal.toolchain.Speed;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Runs the suite. */
@Mojo(
    name = "check",
    defaultPhase = LifecyclePhase.VERIFY,
    requiresProject = false,
    requiresDependencyResolution = ResolutionScope.TEST,
    threadSafe = true)
public class CheckMojo extends TargetMojo {
  /** Runs the interactive tests, each with its {@code .in} file as input. */
  @Parameter(property = "dgrun.interactive")
  boolean interactive;

  /** Takes no shortcuts: plain commands, fresh processes, nothing kept between runs. */
  @Parameter(property = "dgrun.plain")
  boolean plain;

  /** Reuses passing results whose inputs have not changed. */
  @Parameter(property = "dgrun.incremental")
  boolean incremental;

  Planner.Depth depth() {
    return Planner.Depth.AS_WRITTEN;
  }

  @Override
  Outcome run(SuiteSettings suite, List<String> patterns, Screen screen) {
    return Runtest.check(
        new CheckSettings(
            suite,
            selection(patterns, interactive ? TestFile.Kind.INTERACTIVE : TestFile.Kind.NORMAL),
            freshTools(suite),
            targets(),
            cluster().shards(suite.output()),
            depth(),
            new Speed(plain, incremental),
            loop(),
            jobs),
        frontend(screen),
        runtestFlags(),
        base(),
        (settings, frontend) -> cluster().check(settings, frontend, () -> sameCommand(patterns)));
  }
}
