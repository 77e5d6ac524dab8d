package io.github.dgrun.internal.plan;

import io.github.dgrun.internal.config.profile.Requirement;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Directive;
import io.github.dgrun.internal.model.DirectiveKind;
import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.Selector;
import io.github.dgrun.internal.model.Selectors;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Spelling;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.target.Target;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The directives that say whether a test is tried here, how far, and whether its run may fail. */
final class Attempt {
  private Action action;
  private boolean chosen;
  private @Nullable String skipReason;
  private Expect execution = Expect.PASS;

  Attempt(Action action) {
    this.action = action;
  }

  Action action() {
    return action;
  }

  Expect execution() {
    return execution;
  }

  Optional<String> skipReason() {
    return Optional.ofNullable(skipReason);
  }

  /** As in DejaGnu, a {@code dg-do} that applies overrides an earlier reason to skip. */
  void doAction(Directive directive, Conditions conditions) {
    String word = directive.argument(0);
    Action asked =
        Action.named(word)
            .orElseThrow(
                () ->
                    new BadTestException(
                        "unknown action " + word + Spelling.suggestion(word, Action.words())));
    Selector selector = directive.selector(1);
    Optional<Expect> expect = Arguments.select(selector, conditions);
    if (expect.isEmpty()) {
      if (!chosen) {
        action = asked;
        skipReason =
            "needs "
                + directive
                    .argument(1)
                    .strip()
                    .replaceFirst("\\s+xfail\\s.*", "")
                    .replaceAll("\\s+", " ");
      }
      return;
    }
    action = asked;
    if (selector.xfail().isEmpty()) {
      chosen = true;
      skipReason = null;
    }
    if (expect.get() == Expect.FAIL || !directive.has(1)) {
      execution = expect.get();
    }
  }

  void requireTarget(Directive directive, Conditions conditions) {
    String name = conditions.known(directive.argument(0), "effective target");
    if (Arguments.applies(directive, conditions)) {
      require(name, "", conditions);
    }
  }

  void requireNamed(Directive directive, Conditions conditions) {
    String name =
        Requirement.canonical(directive.name().substring(DirectiveKind.REQUIRE.word().length()));
    Target target = conditions.target();
    if (!target.requirements().contains(name)) {
      Stream<String> named =
          target.requirements().stream()
              .map(known -> DirectiveKind.REQUIRE.word() + known.replace('_', '-'));
      List<String> valid = Stream.concat(named, DirectiveKind.words().stream()).toList();
      throw new BadTestException(
          "unknown directive " + directive.name() + Spelling.suggestion(directive.name(), valid));
    }
    require(name, target.takesArgument(name) ? directive.argument(0) : "", conditions);
  }

  private void require(String name, String argument, Conditions conditions) {
    if (skipReason == null && !conditions.target().has(name, argument, conditions.options())) {
      skip(("needs " + name + " " + argument).strip());
    }
  }

  void skipIf(Directive directive, Conditions conditions) {
    if (holds(directive, conditions)) {
      skip(directive.argument(0).isBlank() ? "dg-skip-if" : "dg-skip-if: " + directive.argument(0));
    }
  }

  void xfailRunIf(Directive directive, Conditions conditions) {
    if (holds(directive, conditions)) {
      chosen = true;
      execution = Expect.FAIL;
    }
  }

  /** Whether a conditional directive takes effect; none does in a test that is skipped so far. */
  boolean holds(Directive directive, Conditions conditions) {
    return (!directive.has(1) || conditions.hold(Selectors.conditionWithOptions(directive)))
        && skipReason == null;
  }

  private void skip(String reason) {
    skipReason = reason;
    chosen = false;
    execution = Expect.PASS;
  }
}
