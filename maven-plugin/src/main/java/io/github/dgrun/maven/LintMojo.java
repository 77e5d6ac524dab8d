package io.github.dgrun.maven;

import io.github.dgrun.internal.lint.Lint;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.run.SuiteSettings;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Finds mistakes in directives. Compiles nothing. */
@Mojo(
    name = "lint",
    defaultPhase = LifecyclePhase.PROCESS_TEST_SOURCES,
    requiresProject = false,
    threadSafe = true)
public final class LintMojo extends SuiteMojo {
  /** Files, folders or globs, relative to the suite and separated by commas. */
  @Parameter(property = "dgrun.test")
  @Nullable String test;

  /** The rules to turn off. */
  @Parameter(property = "dgrun.allow")
  List<String> allow = new ArrayList<>();

  @Override
  @Nullable String test() {
    return test;
  }

  @Override
  Outcome run(SuiteSettings suite, List<String> patterns, Screen screen) {
    return Lint.run(suite, patterns, allow, screen);
  }
}
