package io.github.dgrun.internal.goal.lint;

import io.github.dgrun.internal.format.directives.plan.Directive;
import io.github.dgrun.internal.format.directives.plan.DirectiveKind;
import io.github.dgrun.internal.format.directives.plan.OutcomeDirective;
import io.github.dgrun.internal.format.directives.plan.SetUpDirective;
import io.github.dgrun.internal.format.directives.plan.SkipDirective;
import io.github.dgrun.internal.model.Condition;
import io.github.dgrun.internal.target.Conditions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds directives that a later one defeats. All that it is given are well formed. */
final class OrderMistakes {
  private static final Condition ANY_TRIPLET = new Condition.Triplet("*-*-*");

  private OrderMistakes() {}

  static List<Mistake> find(List<Directive> directives, AssumedTarget target) {
    List<Mistake> mistakes = new ArrayList<>();
    // A directive is reported once, so each later one looks only at those that still stand.
    List<Directive> deciding = new ArrayList<>();
    List<Directive> setting = new ArrayList<>();
    List<Directive> adding = new ArrayList<>();
    Map<String, Directive> asking = new LinkedHashMap<>();
    Set<String> flagsSoFar = new HashSet<>();
    for (Directive later : directives) {
      List<String> texts = new ArrayList<>();
      if (later.kind() == SkipDirective.DO) {
        deciding.forEach(other -> undoneByDo(other, later).ifPresent(texts::add));
        deciding.removeIf(other -> undoneByDo(other, later).isPresent());
      } else if (later.kind() == SetUpDirective.OPTIONS) {
        if (appliesEverywhere(later, 1)) {
          adding.addAll(setting);
          setting.clear();
        }
        adding.forEach(other -> dropped(other, later).ifPresent(texts::add));
        adding.clear();
      }
      if (setsOptions(later)) {
        asking.values().stream()
            .distinct()
            .forEach(other -> askedTooSoon(other, later, flagsSoFar, target).ifPresent(texts::add));
        flagsSoFar.addAll(flags(later));
      }
      DirectiveKind kind = later.kind();
      if (kind == SetUpDirective.OPTIONS) {
        setting.add(later);
      } else if (kind == SetUpDirective.ADDITIONAL_OPTIONS || kind == SetUpDirective.ADD_OPTIONS) {
        adding.add(later);
      } else if (kind instanceof SkipDirective || kind == OutcomeDirective.XFAIL_RUN_IF) {
        deciding.add(later);
      }
      asked(later).forEach(name -> asking.putIfAbsent(name, later));
      texts.forEach(text -> mistakes.add(new Mistake(later.line(), Rule.ORDER, text)));
    }
    return mistakes;
  }

  /** Whether the selector at this place lets the directive apply on every target. */
  static boolean appliesEverywhere(Directive directive, int index) {
    return directive.selector(index).target().map(ANY_TRIPLET::equals).orElse(true);
  }

  private static String place(Directive directive) {
    return directive.name() + " on line " + directive.line();
  }

  private static Optional<String> undoneByDo(Directive earlier, Directive action) {
    String cancels = "dg-do cancels the " + place(earlier);
    if (earlier.kind() == SkipDirective.DO) {
      // Two that say the same defeat nothing.
      boolean undone = !action.has(1) && !earlier.arguments().equals(action.arguments());
      return undone ? Optional.of(cancels) : Optional.empty();
    }
    boolean undone =
        earlier.kind() instanceof SkipDirective
            ? action.selector(1).xfail().isEmpty()
            : !action.has(1);
    return undone ? Optional.of(cancels + "; put dg-do first") : Optional.empty();
  }

  private static Optional<String> dropped(Directive earlier, Directive options) {
    if (earlier.kind() != SetUpDirective.OPTIONS) {
      return Optional.of(
          "dg-options drops what the " + place(earlier) + " adds; put dg-options first");
    }
    return !flags(options).containsAll(flags(earlier))
        ? Optional.of(
            "dg-options replaces the "
                + place(earlier)
                + " on every target; use dg-additional-options")
        : Optional.empty();
  }

  private static boolean setsOptions(Directive directive) {
    return directive.kind() == SetUpDirective.OPTIONS
        || directive.kind() == SetUpDirective.ADDITIONAL_OPTIONS;
  }

  /** The planner reads no options whose selector fails, so these may still be no Tcl list. */
  private static List<String> flags(Directive options) {
    return List.of(options.argument(0).strip().split("\\s+"));
  }

  private static List<String> asked(Directive asking) {
    if (asking.kind() == SkipDirective.DO) {
      return asking.selector(1).target().stream().flatMap(Conditions::names).toList();
    }
    boolean requires = asking.kind() == SkipDirective.REQUIRE_EFFECTIVE_TARGET;
    return requires ? List.of(asking.argument(0)) : List.of();
  }

  /** A requirement such as {@code c++17} is answered with the options that precede it. */
  private static Optional<String> askedTooSoon(
      Directive asking, Directive options, Set<String> seen, AssumedTarget target) {
    List<String> names = asked(asking);
    // Options that are chosen by the same requirement come after it on purpose.
    if (!appliesEverywhere(options, 1)) {
      return Optional.empty();
    }
    String text = "the %s is decided without %s; put %s first";
    return flags(options).stream()
        .filter(flag -> !seen.contains(flag))
        .filter(flag -> names.stream().anyMatch(name -> target.dependsOn(name, flag)))
        .findFirst()
        .map(flag -> text.formatted(place(asking), flag, options.name()));
  }
}
