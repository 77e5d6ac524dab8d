package io.github.dgrun.internal.goal.lint;

import io.github.dgrun.internal.format.directives.plan.Directive;
import io.github.dgrun.internal.format.directives.plan.MessageDirective;
import io.github.dgrun.internal.model.Condition;
import io.github.dgrun.internal.model.Scan;
import io.github.dgrun.internal.toolchain.plan.FinalCode;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds results of one test that share a name, which no comparison or manifest can tell apart. */
final class DuplicateNames {
  private DuplicateNames() {}

  /**
   * Finds the clashes among a test's messages and scans.
   *
   * @param plan made with every message's selector taken out, so that it has one for each directive
   */
  static List<Mistake> find(List<Directive> directives, TestPlan plan) {
    List<Mistake> mistakes = new ArrayList<>();
    List<Directive> stating =
        directives.stream()
            .filter(directive -> directive.kind() instanceof MessageDirective)
            .toList();
    Map<String, Map<Optional<Condition>, Directive>> byName = new HashMap<>();
    // Those of additional sources come first.
    int own = plan.expected().messages().size() - stating.size();
    for (int i = 0; i < stating.size(); i++) {
      Directive directive = stating.get(i);
      String name = plan.expected().messages().get(own + i).resultName().strip();
      Map<Optional<Condition>, Directive> namesakes =
          byName.computeIfAbsent(name, key -> new LinkedHashMap<>());
      // Two different selectors may exclude each other, so they count as no clash.
      Optional<Condition> where =
          directive
              .selector(2)
              .target()
              .filter(target -> !OrderMistakes.appliesEverywhere(directive, 2));
      (where.isEmpty()
              ? namesakes.values().stream().limit(1)
              : Stream.of(where, Optional.<Condition>empty())
                  .flatMap(key -> Stream.ofNullable(namesakes.get(key))))
          .min(Comparator.comparingInt(Directive::line))
          .map(
              other ->
                  mistake(directive.line(), other.line(), name, "; give it a comment of its own"))
          .ifPresent(mistakes::add);
      namesakes.putIfAbsent(where, directive);
    }
    if (plan.finalCode() instanceof FinalCode.Scans code) {
      Map<String, Integer> lines = new HashMap<>();
      Set<Integer> targeted =
          directives.stream()
              .filter(directive -> directive.argument(0).matches("(?s).*\\{\\s*target\\s.*"))
              .map(Directive::line)
              .collect(Collectors.toSet());
      for (Scan scan : code.scans()) {
        String name = scan.resultName();
        Integer first =
            targeted.contains(scan.line()) ? null : lines.putIfAbsent(name, scan.line());
        if (first != null) {
          mistakes.add(mistake(scan.line(), first, name, ""));
        }
      }
    }
    return mistakes;
  }

  private static Mistake mistake(int line, int first, String name, String advice) {
    return new Mistake(
        line,
        Rule.DUPLICATE,
        "its result is named \"" + name + "\", as is that of line " + first + advice);
  }
}
