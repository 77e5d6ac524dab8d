package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.config.profile.PerformanceRules;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import io.github.dgrun.internal.toolchain.plan.TestSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads the markers by which a performance test asks for a standard, or for several builds. */
final class BuildMarkers {
  private BuildMarkers() {}

  /** Whether the test's marker overrides whatever standard it is planned at. */
  static boolean namesStandard(TestFile test, PerformanceRules rules) {
    return test.language() != Language.JAVA
        && !markedStandard(TestSource.read(test), rules).isEmpty();
  }

  /**
   * A plan for each build, by the name that its measurements have.
   *
   * @param standard that of {@link BuildName}
   * @param userFlags a standard among them overrides the profile's, but not the test's own
   */
  static Map<BuildName, TestPlan> of(
      TestPlan plan, String standard, PerformanceRules rules, List<String> userFlags) {
    TestFile test = plan.test();
    BuildName unmarked = new BuildName(test.name(), standard);
    if (test.language() == Language.JAVA) {
      return Map.of(unmarked, plan);
    }
    String source = TestSource.read(test);
    List<String> options = new ArrayList<>(rules.flags());
    if (test.language() == Language.CXX
        && userFlags.stream().noneMatch(flag -> flag.startsWith("-std="))) {
      rules.standard().ifPresent(usual -> options.add("-std=" + usual));
    }
    options.addAll(plan.options());
    options.addAll(markedStandard(source, rules));
    Map<BuildName, TestPlan> plans = new LinkedHashMap<>();
    markedBuilds(source, rules)
        .forEach(
            (label, flags) -> {
              BuildName name = new BuildName(test.name() + " " + label, standard);
              plans.put(name, variant(plan, name.text(), Lists.concat(options, flags)));
            });
    return plans.isEmpty() ? Map.of(unmarked, variant(plan, plan.label(), options)) : plans;
  }

  private static List<String> markedStandard(String source, PerformanceRules rules) {
    return rules.standardMarker().isEmpty()
        ? List.of()
        : Pattern.compile(Pattern.quote(rules.standardMarker()) + "([\\w+]+)")
            .matcher(source)
            .results()
            .map(found -> "-std=" + found.group(1))
            .toList();
  }

  /** The flags of each build, by its label. Builds that would share a label add their flags. */
  private static Map<String, List<String>> markedBuilds(String source, PerformanceRules rules) {
    Map<String, List<String>> builds = new LinkedHashMap<>();
    for (PerformanceRules.MarkedBuild build : rules.builds()) {
      for (String marker : matches(TclRegex.compile(build.marker()), source)) {
        String label = build.label().replace("{marker}", marker);
        List<String> flags =
            build.flags().stream().map(flag -> flag.replace("{marker}", marker)).toList();
        while (!builds.getOrDefault(label, flags).equals(flags)) {
          label += " (" + ShellWords.join(flags) + ")";
        }
        builds.put(label, flags);
      }
    }
    return builds;
  }

  private static List<String> matches(TclRegex pattern, String source) {
    List<String> found = new ArrayList<>();
    for (String line : source.lines().map(String::stripTrailing).toList()) {
      for (int from = 0; from <= line.length(); ) {
        var match = pattern.find(line, from);
        if (match.isEmpty()) {
          break;
        }
        found.add(line.substring(match.get().start(), match.get().end()));
        from = Math.max(match.get().end(), match.get().start() + 1);
      }
    }
    return found;
  }

  private static TestPlan variant(TestPlan plan, String label, List<String> options) {
    return changed(plan, label, options, plan.extraSources());
  }

  static TestPlan changed(
      TestPlan plan, String label, List<String> options, List<Path> extraSources) {
    return new TestPlan(
        plan.testCase(),
        label,
        plan.action(),
        List.copyOf(options),
        plan.runOptions(),
        extraSources,
        plan.extraFiles(),
        plan.environment(),
        plan.input(),
        plan.timeout(),
        plan.expected(),
        plan.finalCode(),
        plan.demand(),
        plan.tolerance(),
        plan.caseLines());
  }
}
