package io.github.dgrun.maven;

import io.github.dgrun.internal.compare.Compare;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.result.Outcome;
import java.io.File;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Shows what changed between two runs, and fails on a regression. */
@Mojo(
    name = "compare",
    defaultPhase = LifecyclePhase.VERIFY,
    requiresProject = false,
    threadSafe = true)
public final class CompareMojo extends DgrunMojo {
  /** The earlier run's {@code .sum} file, gzipped or not. */
  @Parameter(property = "dgrun.oldSum", required = true)
  File oldSum;

  /** The later run's {@code .sum} file, gzipped or not. */
  @Parameter(property = "dgrun.newSum", required = true)
  File newSum;

  @Override
  boolean isForEachModule() {
    return false;
  }

  @Override
  Outcome run(Screen screen) {
    return Compare.run(oldSum.toPath(), newSum.toPath(), screen);
  }
}
