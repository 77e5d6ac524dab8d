package io.github.dgrun.maven;

import io.github.dgrun.internal.performance.Against;
import io.github.dgrun.internal.performance.PerformanceCheck;
import io.github.dgrun.internal.performance.PerformanceSettings;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.run.SuiteSettings;
import io.github.dgrun.internal.run.ToolSettings;
import io.github.dgrun.internal.suite.TestFile;
import java.io.File;
import java.util.List;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/**
 * Measures the performance tests, and looks for regressions. It is not marked as safe for parallel
 * builds, whose other modules would disturb what it measures.
 */
@Mojo(
    name = "check-performance",
    requiresProject = false,
    requiresDependencyResolution = ResolutionScope.TEST)
public final class CheckPerformanceMojo extends RunMojo {
  /** The samples to compare with. The default is {@code performance-baseline.json} in the suite. */
  @Parameter(property = "dgrun.baseline")
  @Nullable File baseline;

  /** Records the baseline instead of comparing with it. */
  @Parameter(property = "dgrun.update")
  boolean update;

  /** Counts instructions, with perf or valgrind, in place of time and memory. */
  @Parameter(property = "dgrun.instructions")
  boolean instructions;

  /** Samples of each test; undecided ones get more. The default is 10, or 3 counts. */
  @Parameter(property = "dgrun.repeats")
  @Nullable Integer repeats;

  /** The least change that counts, in percent. The default is 5, or 1 for instructions. */
  @Parameter(property = "dgrun.threshold")
  @Nullable Double threshold;

  /** How many seconds all the measuring may take. The default is 120 for each test. */
  @Parameter(property = "dgrun.budget")
  @Nullable Integer budget;

  /** Fails when a test is too noisy to tell. */
  @Parameter(property = "dgrun.failOnNoise")
  boolean failOnNoise;

  /** Where runs are kept for the plots. The default is in the output folder. */
  @Parameter(property = "dgrun.history")
  @Nullable File history;

  /** A C++ compiler to compare with, in one run. */
  @Parameter(property = "dgrun.againstCxx")
  @Nullable String againstCxx;

  /** A C compiler to compare with. */
  @Parameter(property = "dgrun.againstCc")
  @Nullable String againstCc;

  /** Flags to compare with, in place of {@code flags}. */
  @Parameter(property = "dgrun.againstFlags")
  @Nullable String againstFlags;

  /** Link flags to compare with, in place of {@code ldflags}. */
  @Parameter(property = "dgrun.againstLdflags")
  @Nullable String againstLdflags;

  /** A JDK to compare with. */
  @Parameter(property = "dgrun.againstJdk")
  @Nullable File againstJdk;

  /** A whole class path to compare with, in place of the project's. */
  @Parameter(property = "dgrun.againstClasspath")
  @Nullable String againstClasspath;

  /** Flags for each test's JVM to compare with. */
  @Parameter(property = "dgrun.againstJvmFlags")
  @Nullable String againstJvmFlags;

  @Override
  Outcome run(SuiteSettings suite, List<String> patterns, Screen screen) {
    ToolSettings own = freshTools(suite);
    return PerformanceCheck.run(
        new PerformanceSettings(
            suite,
            selection(patterns, TestFile.Kind.PERFORMANCE),
            own,
            new Against(
                    againstCxx,
                    againstCc,
                    againstFlags,
                    againstLdflags,
                    againstJdk == null ? null : againstJdk.toPath(),
                    againstClasspath,
                    againstJvmFlags)
                .applyTo(own),
            jobs,
            PerformanceSettings.Option.of(update, instructions, failOnNoise),
            baseline == null ? null : baseline.toPath(),
            history == null ? null : history.toPath(),
            repeats,
            threshold,
            budget),
        frontend(screen));
  }
}
