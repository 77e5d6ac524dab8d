package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.profile.PerformanceRules;
import io.github.dgrun.internal.suite.Language;
import io.github.dgrun.internal.suite.TestFile;
import io.github.dgrun.internal.tcl.TclRegex;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads the markers by which a performance test asks for a standard, or for several builds. */
final class Variants {
  private Variants() {}

  /**
   * A plan for each build, by the name that its measurements have.
   *
   * @param userFlags a standard among them overrides the profile's, but not the test's own
   */
  static Map<String, TestPlan> of(TestPlan plan, PerformanceRules rules, List<String> userFlags) {
    TestFile test = plan.test();
    if (test.language() == Language.JAVA) {
      return Map.of(test.name(), plan);
    }
    List<String> lines = test.read().lines().map(String::stripTrailing).toList();
    List<String> options = new ArrayList<>(rules.flags());
    if (test.language() == Language.CXX
        && userFlags.stream().noneMatch(flag -> flag.startsWith("-std="))) {
      rules.standard().ifPresent(standard -> options.add("-std=" + standard));
    }
    options.addAll(plan.options());
    if (!rules.standardMarker().isEmpty()) {
      Pattern marker = Pattern.compile(Pattern.quote(rules.standardMarker()) + "([\\w+]+)");
      lines.stream()
          .flatMap(line -> marker.matcher(line).results())
          .forEach(found -> options.add("-std=" + found.group(1)));
    }
    Map<String, TestPlan> plans = new LinkedHashMap<>();
    for (PerformanceRules.MarkedBuild build : rules.builds()) {
      TclRegex pattern = TclRegex.compile(build.marker());
      for (String line : lines) {
        pattern
            .find(line, 0)
            .map(match -> line.substring(match.start(), match.end()))
            .ifPresent(
                marker -> {
                  String name = test.name() + " " + build.label().replace("{marker}", marker);
                  List<String> flags =
                      build.flags().stream().map(flag -> flag.replace("{marker}", marker)).toList();
                  plans.putIfAbsent(name, variant(plan, name, Lists.concat(options, flags)));
                });
      }
    }
    return plans.isEmpty() ? Map.of(test.name(), variant(plan, plan.label(), options)) : plans;
  }

  private static TestPlan variant(TestPlan plan, String label, List<String> options) {
    return new TestPlan(
        plan.test(),
        label,
        plan.action(),
        List.copyOf(options),
        plan.runOptions(),
        plan.extraSources(),
        plan.extraFiles(),
        plan.environment(),
        plan.input(),
        plan.timeout(),
        plan.expected(),
        plan.finalCode());
  }
}
