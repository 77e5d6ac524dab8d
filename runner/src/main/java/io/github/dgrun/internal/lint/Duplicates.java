package io.github.dgrun.internal.lint;

import io.github.dgrun.internal.directive.Directive;
import io.github.dgrun.internal.directive.DirectiveKind;
import io.github.dgrun.internal.judge.Judge;
import io.github.dgrun.internal.plan.FinalCode;
import io.github.dgrun.internal.plan.Scan;
import io.github.dgrun.internal.plan.TestPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds results of one test that share a name, which no comparison or manifest can tell apart. */
final class Duplicates {
  static final Set<DirectiveKind> MESSAGES =
      Set.of(
          DirectiveKind.ERROR,
          DirectiveKind.WARNING,
          DirectiveKind.MESSAGE,
          DirectiveKind.NOTE,
          DirectiveKind.BOGUS,
          DirectiveKind.BUILD);

  private Duplicates() {}

  /**
   * Finds them.
   *
   * @param plan made with every message's selector taken out, so that it has one for each directive
   */
  static List<Finding> find(List<Directive> directives, TestPlan plan) {
    List<Finding> findings = new ArrayList<>();
    List<Directive> stating =
        directives.stream().filter(directive -> MESSAGES.contains(directive.kind())).toList();
    Map<String, List<Directive>> byName = new HashMap<>();
    for (int i = 0; i < stating.size(); i++) {
      Directive directive = stating.get(i);
      String name = Judge.resultName(plan.expected().messages().get(i)).strip();
      List<Directive> namesakes = byName.computeIfAbsent(name, key -> new ArrayList<>());
      namesakes.stream()
          .filter(other -> meet(other, directive))
          .findFirst()
          .ifPresent(
              other ->
                  findings.add(
                      finding(
                          directive.line(), other.line(), name, "; give it a comment of its own")));
      namesakes.add(directive);
    }
    if (plan.finalCode() instanceof FinalCode.Scans code) {
      Map<String, Integer> lines = new HashMap<>();
      for (Scan scan : code.scans()) {
        String name =
            scan.command()
                + " "
                + scan.pattern()
                + (scan.wanted() instanceof Scan.Times times ? " " + times.count() : "");
        Integer first = hasTarget(scan, directives) ? null : lines.putIfAbsent(name, scan.line());
        if (first != null) {
          findings.add(finding(scan.line(), first, name, ""));
        }
      }
    }
    return findings;
  }

  /** Whether both surely apply on some target. Two different selectors may exclude each other. */
  private static boolean meet(Directive one, Directive other) {
    return Orders.appliesEverywhere(one, 2)
        || Orders.appliesEverywhere(other, 2)
        || one.selector(2).target().equals(other.selector(2).target());
  }

  private static boolean hasTarget(Scan scan, List<Directive> directives) {
    return directives.stream()
        .anyMatch(
            directive ->
                directive.line() == scan.line()
                    && directive.argument(0).matches("(?s).*\\{\\s*target\\s.*"));
  }

  private static Finding finding(int line, int first, String name, String advice) {
    return new Finding(
        line,
        Rule.DUPLICATE,
        "its result is named \"" + name + "\", as is that of line " + first + advice);
  }
}
