package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Makes a test of a file of JMH benchmarks, by compiling a main class beside it. JMH is the user's
 * own, on the class path, so that class is shipped as source.
 */
final class JmhDriver {
  private static final String MAIN = "io.github.dgrun.jmh.JmhMain";
  private static final String FOLDER = "jmh-driver";
  private static final Pattern BENCHMARK =
      Pattern.compile("(?m)^[^/*\"\n]*@(?:org\\.openjdk\\.jmh\\.annotations\\.)?Benchmark\\b");

  private JmhDriver() {}

  /** The plan, with the main class among its sources if the test has JMH benchmarks. */
  static TestPlan addTo(TestPlan plan, ToolchainContext context) {
    String text = plan.test().language() == Language.JAVA ? Text.read(plan.test().path()) : "";
    if (!text.contains("org.openjdk.jmh.annotations") || !BENCHMARK.matcher(text).find()) {
      return plan;
    }
    // A test's main is looked for among the classes from a file of the test's name.
    Path source = context.scratch().resolve(FOLDER).resolve(plan.test().fileName());
    Disk.replace(source, Resources.text("internal/performance/JmhMain.java.txt"));
    return BuildMarkers.changed(
        plan, plan.label(), plan.options(), Lists.concat(plan.extraSources(), List.of(source)));
  }

  /** A benchmark often has a main of its own, for use by hand, which reports nothing to dgrun. */
  static List<String> arguments(TestPlan plan, List<String> java) {
    return plan.extraSources().stream()
            .anyMatch(source -> source.resolveSibling("").endsWith(FOLDER))
        ? Lists.concat(java.subList(0, java.size() - 1), List.of(MAIN))
        : java;
  }
}
