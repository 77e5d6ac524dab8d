package io.github.dgrun.maven;

import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.report.Wording;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.run.SuiteSettings;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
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

  abstract Outcome run(SuiteSettings suite, Screen screen);

  @Override
  final Outcome run(Screen screen) {
    Path root = srcdir == null ? base().resolve("src/test/dg") : srcdir.toPath();
    // A suite that the user named must exist, or a slip of the pen would make the build green.
    boolean optional = hasProject() && (srcdir == null || !project.getModules().isEmpty());
    if (optional && !Files.exists(root)) {
      screen.info("No suite in " + Wording.path(root) + "; skipped.");
      return Outcome.passed("skipped");
    }
    return run(new SuiteSettings(root, output(), tool), screen);
  }
}
