package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.SanitizerReports;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Decides which reports of a sanitizer a test did not ask for. */
final class SanitizerFindings {
  /** Other programs say "runtime error" too, but not of C sources or of machine code. */
  private static final Pattern UNMISTAKABLE =
      Pattern.compile(
          "Sanitizer: |(\\.(?i:c|cc|cpp|cxx|h|hh|hpp|tcc)(:\\d+){1,2}|[>)]): runtime error: ");

  private SanitizerFindings() {}

  /** The first report that the test's {@code dg-output} does not need in order to match. */
  static Optional<String> unexpected(TestPlan plan, Build build, Finished run) {
    boolean sanitized =
        build.compiler().command().arguments().stream()
            .anyMatch(word -> word.startsWith("-fsanitize="));
    Set<String> reports =
        SanitizerReports.in(run.text())
            .filter(line -> sanitized || UNMISTAKABLE.matcher(line).find())
            .collect(Collectors.toCollection(LinkedHashSet::new));
    if (reports.isEmpty() || plan.expected().output().isEmpty()) {
      return reports.stream().findFirst();
    }
    TclRegex pattern = TclRegex.compile(plan.expected().output().get().pattern());
    boolean needsReports =
        pattern.foundIn(without(run, Set.of())) && !pattern.foundIn(without(run, reports));
    return reports.stream()
        .filter(
            line ->
                !needsReports
                    || (!pattern.foundIn(line + "\n")
                        && pattern.foundIn(without(run, Set.of(line)))))
        .findFirst();
  }

  /** Whether the failure that {@code dg-output} describes is the program's own, and no report. */
  static boolean expectsOwnFailure(TestPlan plan, Finished run) {
    StringBuilder own = new StringBuilder();
    StringBuilder reports = new StringBuilder();
    boolean inReport = false;
    for (String line : SanitizerReports.uncoloured(run.text()).lines().toList()) {
      boolean starts = SanitizerReports.in(line).findAny().isPresent();
      boolean ends = line.startsWith("SUMMARY: ");
      (inReport || starts || ends ? reports : own).append(line).append('\n');
      // UBSan's is one line, after which the program goes on.
      inReport =
          starts
              ? !line.contains(": runtime error: ") && !line.contains("ubsan: ")
              : inReport && !ends;
    }
    return plan.expected()
        .output()
        .map(output -> TclRegex.compile(output.pattern()))
        .filter(pattern -> pattern.foundIn(own.toString()) && !pattern.foundIn(reports.toString()))
        .isPresent();
  }

  private static String without(Finished run, Set<String> reports) {
    return SanitizerReports.uncoloured(run.text())
        .lines()
        .filter(line -> !reports.contains(line))
        .collect(Collectors.joining("\n", "", "\n"));
  }
}
