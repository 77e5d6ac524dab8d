package io.github.dgrun.cli;

import io.github.dgrun.internal.performance.Against;
import io.github.dgrun.internal.performance.PerformanceCheck;
import io.github.dgrun.internal.performance.PerformanceSettings;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.run.ToolSettings;
import io.github.dgrun.internal.suite.TestFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** {@code dgrun check-performance}. */
@Command(
    name = "check-performance",
    description = "Measures the performance tests, and looks for regressions.")
final class CheckPerformanceCommand implements Goal {
  @Mixin SuiteOptions suite;
  @Mixin RunOptions run;
  @Mixin ToolOptions tools;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "The samples to compare with. Default: performance-baseline.json in the suite.")
  @Nullable Path baseline;

  @Option(names = "--update", description = "Record the baseline instead of comparing with it.")
  boolean update;

  @Option(
      names = "--instructions",
      description = "Count instructions, with perf or valgrind, in place of time and memory.")
  boolean instructions;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Samples of each test; undecided ones get more. Default: 10, or 3 counts.")
  @Nullable Integer repeats;

  @Option(
      names = "--threshold",
      paramLabel = "PERCENT",
      description = "The least change that counts. Default: 5, or 1 for instructions.")
  @Nullable Double threshold;

  @Option(
      names = "--budget",
      paramLabel = "SECONDS",
      description = "How long all the measuring may take. Default: 120 for each test.")
  @Nullable Integer budget;

  @Option(names = "--fail-on-noise", description = "Fail when a test is too noisy to tell.")
  boolean failOnNoise;

  @Option(
      names = "--history",
      paramLabel = "DIR",
      description = "Where runs are kept for the plots. Default: in the output folder.")
  @Nullable Path history;

  @Option(
      names = "--against-cxx",
      paramLabel = "CMD",
      description = "Compare with this C++ compiler, in one run.")
  @Nullable String againstCxx;

  @Option(names = "--against-cc", paramLabel = "CMD", description = "Compare with this C compiler.")
  @Nullable String againstCc;

  @Option(
      names = "--against-flags",
      paramLabel = "FLAGS",
      description = "Compare with these in place of --flags.")
  @Nullable String againstFlags;

  @Option(
      names = "--against-ldflags",
      paramLabel = "FLAGS",
      description = "Compare with these in place of --ldflags.")
  @Nullable String againstLinkFlags;

  @Option(names = "--against-jdk", paramLabel = "DIR", description = "Compare with this JDK.")
  @Nullable Path againstJdk;

  @Option(
      names = "--against-classpath",
      paramLabel = "CP",
      description = "Compare with this in place of --classpath.")
  @Nullable String againstClassPath;

  @Option(
      names = "--against-jvm-flags",
      paramLabel = "FLAGS",
      description = "Compare with these in place of --jvm-flags.")
  @Nullable String againstJvmFlags;

  @Override
  public Outcome run(Terminal terminal, ParseResult arguments) {
    ToolSettings own = tools.settings();
    return PerformanceCheck.run(
        new PerformanceSettings(
            suite.settings(),
            run.selection(TestFile.Kind.PERFORMANCE),
            own,
            new Against(
                    againstCxx,
                    againstCc,
                    againstFlags,
                    againstLinkFlags,
                    againstJdk,
                    againstClassPath,
                    againstJvmFlags)
                .applyTo(own),
            run.jobs,
            PerformanceSettings.Option.of(update, instructions, failOnNoise),
            baseline,
            history,
            repeats,
            threshold,
            budget),
        run.frontend(terminal, arguments));
  }
}
