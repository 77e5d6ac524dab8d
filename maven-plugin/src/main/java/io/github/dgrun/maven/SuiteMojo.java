package io.github.dgrun.maven;

import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.run.SuiteSettings;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** A goal that reads a suite. A module without one is skipped. */
abstract class SuiteMojo extends DgrunMojo {
  /** The suite. The default is {@code src/test/dg}. */
  @Parameter(property = "dgrun.srcdir")
  @Nullable File srcdir;

  /** The built-in profile. The default is the one that {@code dgrun.toml} extends, else dgrun. */
  @Parameter(property = "dgrun.tool")
  @Nullable String tool;

  abstract Outcome run(SuiteSettings suite, List<String> patterns, Screen screen);

  @Override
  final Outcome run(Screen screen) {
    Path root = srcdir == null ? base().resolve("src/test/dg") : srcdir.toPath();
    SuiteSettings suite = new SuiteSettings(root, output(), tool);
    return new ModuleSelection(session, project, execution, witness())
        .run(suite, srcdir, test(), screen, patterns -> run(suite, patterns, screen));
  }

  /** The patterns as the user wrote them, if the goal takes any. */
  @Nullable String test() {
    return null;
  }

  Demands.Witness witness() {
    return Demands.Witness.READS_TESTS;
  }
}
