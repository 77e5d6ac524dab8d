package io.github.dgrun.internal.goal.lint;

import io.github.dgrun.internal.model.Condition;
import io.github.dgrun.internal.model.Directive;
import io.github.dgrun.internal.model.DirectiveKind;
import io.github.dgrun.internal.target.Conditions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds directives that a later one defeats. All that it is given are well formed. */
final class Orders {
  private static final Condition ANY_TRIPLET = new Condition.Triplet("*-*-*");

  private Orders() {}

  static List<Finding> find(List<Directive> directives, AssumedTarget target) {
    List<Finding> findings = new ArrayList<>();
    // A directive is reported once, so each later one looks only at those that still stand.
    List<Directive> deciding = new ArrayList<>();
    List<Directive> setting = new ArrayList<>();
    List<Directive> adding = new ArrayList<>();
    Map<String, Directive> asking = new LinkedHashMap<>();
    Set<String> flagsSoFar = new HashSet<>();
    for (Directive later : directives) {
      List<String> texts = new ArrayList<>();
      if (later.kind() == DirectiveKind.DO) {
        deciding.forEach(other -> undoneByDo(other, later).ifPresent(texts::add));
        deciding.removeIf(other -> undoneByDo(other, later).isPresent());
      } else if (later.kind() == DirectiveKind.OPTIONS) {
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
      switch (later.kind()) {
        case OPTIONS -> setting.add(later);
        case ADDITIONAL_OPTIONS, ADD_OPTIONS -> adding.add(later);
        case DO, REQUIRE, REQUIRE_EFFECTIVE_TARGET, SKIP_IF, XFAIL_RUN_IF -> deciding.add(later);
        default -> {}
      }
      asked(later).forEach(name -> asking.putIfAbsent(name, later));
      texts.forEach(text -> findings.add(new Finding(later.line(), Rule.ORDER, text)));
    }
    return findings;
  }

  /** Whether the selector at this place lets the directive apply on every target. */
  static boolean appliesEverywhere(Directive directive, int index) {
    return directive.selector(index).target().map(ANY_TRIPLET::equals).orElse(true);
  }

  private static String place(Directive directive) {
    return directive.name() + " on line " + directive.line();
  }

  private static Optional<String> undoneByDo(Directive earlier, Directive action) {
    boolean undone =
        switch (earlier.kind()) {
          case REQUIRE, REQUIRE_EFFECTIVE_TARGET, SKIP_IF -> action.selector(1).xfail().isEmpty();
          case XFAIL_RUN_IF -> !action.has(1);
          // Two that say the same defeat nothing.
          case DO -> !action.has(1) && !earlier.arguments().equals(action.arguments());
          default -> false;
        };
    if (!undone) {
      return Optional.empty();
    }
    return Optional.of(
        "dg-do cancels the "
            + place(earlier)
            + (earlier.kind() == DirectiveKind.DO ? "" : "; put dg-do first"));
  }

  private static Optional<String> dropped(Directive earlier, Directive options) {
    if (earlier.kind() == DirectiveKind.ADD_OPTIONS
        || earlier.kind() == DirectiveKind.ADDITIONAL_OPTIONS) {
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
    return directive.kind() == DirectiveKind.OPTIONS
        || directive.kind() == DirectiveKind.ADDITIONAL_OPTIONS;
  }

  /** The planner reads no options whose selector fails, so these may still be no Tcl list. */
  private static List<String> flags(Directive options) {
    return List.of(options.argument(0).strip().split("\\s+"));
  }

  private static List<String> asked(Directive asking) {
    return switch (asking.kind()) {
      case REQUIRE_EFFECTIVE_TARGET -> List.of(asking.argument(0));
      case DO -> asking.selector(1).target().stream().flatMap(Conditions::names).toList();
      default -> List.of();
    };
  }

  /** A requirement such as {@code c++17} is answered with the options that precede it. */
  private static Optional<String> askedTooSoon(
      Directive asking, Directive options, Set<String> seen, AssumedTarget target) {
    List<String> names = asked(asking);
    // Options that are chosen by the same requirement come after it on purpose.
    if (!appliesEverywhere(options, 1)) {
      return Optional.empty();
    }
    return flags(options).stream()
        .filter(
            flag ->
                !seen.contains(flag)
                    && names.stream().anyMatch(name -> target.dependsOn(name, flag)))
        .findFirst()
        .map(
            flag ->
                "the %s is decided without %s; put %s first"
                    .formatted(place(asking), flag, options.name()));
  }
}
