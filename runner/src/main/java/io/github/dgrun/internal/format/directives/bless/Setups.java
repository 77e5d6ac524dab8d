package io.github.dgrun.internal.format.directives.bless;

import io.github.dgrun.internal.format.directives.plan.Directive;
import io.github.dgrun.internal.format.directives.plan.Directives;
import io.github.dgrun.internal.format.directives.plan.MessageDirective;
import io.github.dgrun.internal.format.directives.plan.OutcomeDirective;
import io.github.dgrun.internal.model.Condition;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.target.Conditions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The set-ups that a test's directives must hold for, and the selectors that tell them apart. */
final class Setups {
  private final List<Setup.Present> present;
  private final Set<Setup> all = new LinkedHashSet<>();

  /** For a suite that judges itself, whose selectors dgrun does not read. */
  Setups() {
    present = List.of();
    all.add(Setup.ONLY);
  }

  Setups(List<Attempt> attempts, Directives directives) {
    present = attempts.stream().map(Setup.Present::new).toList();
    all.addAll(present);
    List<String> mentioned =
        directives.all().stream()
            .filter(
                one ->
                    one.kind() instanceof MessageDirective || one.kind() == OutcomeDirective.OUTPUT)
            .flatMap(one -> target(one).stream())
            .flatMap(Conditions::names)
            .distinct()
            // A version says more of a compiler than its bare name does.
            .sorted(Comparator.comparingInt(String::length).reversed())
            .toList();
    for (String name : mentioned) {
      Setup.Absent.named(name, present.get(0))
          .filter(absent -> all.stream().noneMatch(setup -> setup.has(name)))
          .ifPresent(all::add);
    }
  }

  /**
   * Where the selector stands among the arguments of {@code dg-output} or of a message's directive.
   */
  static int selectorIndex(Directive directive) {
    return directive.kind() instanceof MessageDirective ? 2 : 1;
  }

  static Optional<Condition> target(Directive directive) {
    return directive.selector(selectorIndex(directive)).target();
  }

  List<Setup.Present> present() {
    return present;
  }

  int size() {
    return all.size();
  }

  /** The set-ups that a directive applies to, except the given ones. */
  Set<Setup> others(Directive directive, Set<? extends Setup> given) {
    return all.stream()
        .filter(setup -> !given.contains(setup) && target(directive).map(setup::holds).orElse(true))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The directive's selector, with these set-ups taken out of it. */
  String without(Directive directive, Set<? extends Setup> unwanted) {
    String[] old =
        directive.argument(selectorIndex(directive)).strip().split("(^|\\s+)(?=xfail\\s)", 2);
    String targets = old[0].startsWith("xfail") ? "" : old[0].replaceFirst("^target\\s+", "");
    String xfail = old[0].startsWith("xfail") ? " " + old[0] : old.length > 1 ? " " + old[1] : "";
    String rest =
        targets.isEmpty() || targets.equals("*-*-*")
            ? expression(others(directive, unwanted))
            : "{ "
                + (targets.contains(" ") ? "{ " + targets + " }" : targets)
                + " && { ! "
                + expression(unwanted)
                + " } }";
    return "{ target " + rest + xfail + " }";
  }

  /** A selector that holds for just these; empty if they are all that there are. */
  String selector(Set<? extends Setup> wanted) {
    return wanted.size() == all.size() ? "" : "{ target " + expression(wanted) + " }";
  }

  /** Joins terms that each hold for wanted set-ups alone, taking the one that covers most first. */
  private String expression(Set<? extends Setup> wanted) {
    List<List<String>> terms =
        wanted.stream()
            .flatMap(setup -> terms(setup.names()).stream())
            .distinct()
            .filter(term -> !term.isEmpty() && wanted.containsAll(covered(term, all)))
            .sorted(Comparator.comparingInt(List::size))
            .toList();
    Set<Setup> left = new LinkedHashSet<>(wanted);
    List<String> chosen = new ArrayList<>();
    while (!left.isEmpty()) {
      List<String> best =
          terms.stream()
              .filter(term -> !covered(term, left).isEmpty())
              .min(Comparator.comparingInt(term -> -covered(term, left).size()))
              .orElseThrow(this::alike);
      covered(best, left).forEach(left::remove);
      chosen.add(joined(best, " && "));
    }
    return joined(chosen, " || ");
  }

  Refusal alike() {
    return new Refusal(
        "it differs between "
            + present.stream()
                .map(setup -> setup.attempt().name())
                .collect(Collectors.joining(", "))
            + " in a way that no name of a compiler, a library or a standard tells apart");
  }

  /** Each way to take at most one name from each list. Those with the earlier lists' come first. */
  static List<List<String>> terms(List<List<String>> names) {
    if (names.isEmpty()) {
      return List.of(List.of());
    }
    List<List<String>> rest = terms(names.subList(1, names.size()));
    return Stream.concat(
            names.get(0).stream()
                .flatMap(name -> rest.stream().map(term -> Lists.concat(List.of(name), term))),
            rest.stream())
        .toList();
  }

  private static List<Setup> covered(List<String> term, Set<Setup> among) {
    return among.stream().filter(setup -> term.stream().allMatch(setup::has)).toList();
  }

  private static String joined(List<String> operands, String operator) {
    return operands.size() == 1 ? operands.get(0) : "{ " + String.join(operator, operands) + " }";
  }
}
