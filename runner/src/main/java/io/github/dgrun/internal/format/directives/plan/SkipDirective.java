package io.github.dgrun.internal.format.directives.plan;

import io.github.dgrun.internal.config.profile.Requirement;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.Selector;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The directives that say whether a test is tried on this target, and how far. */
public enum SkipDirective implements DirectiveKind {
  DO("dg-do ACTION [SELECTOR]"),
  REQUIRE_EFFECTIVE_TARGET("dg-require-effective-target NAME [SELECTOR]"),
  /** Every other {@code dg-require-NAME}; the profile says which there are. */
  REQUIRE("dg-require- [ARGUMENT] [ARGUMENT]"),
  SKIP_IF("dg-skip-if COMMENT TARGETS [WITH-OPTIONS] [WITHOUT-OPTIONS]");

  private final String usage;

  SkipDirective(String usage) {
    this.usage = usage;
  }

  @Override
  public String usage() {
    return usage;
  }

  @Override
  public boolean statesFailure(Directive directive) {
    return this == DO && directive.selector(1).xfail().isPresent();
  }

  @Override
  public void apply(Directive directive, PlanBuilder plan) {
    String first = directive.argument(0);
    switch (this) {
      case DO -> chooseAction(directive, plan);
      case REQUIRE -> requireNamed(directive, plan);
      case REQUIRE_EFFECTIVE_TARGET -> {
        String name = plan.conditions().known(first, "effective target");
        if (plan.applies(directive)) {
          require(name, "", plan);
        }
      }
      case SKIP_IF -> {
        if (plan.holds(directive)) {
          plan.skip(first.isBlank() ? "dg-skip-if" : "dg-skip-if: " + first);
        }
      }
    }
  }

  /** As in DejaGnu, a {@code dg-do} that applies overrides an earlier reason to skip. */
  private static void chooseAction(Directive directive, PlanBuilder plan) {
    String word = directive.argument(0);
    Optional<Action> asked = Action.named(word);
    if (asked.isEmpty()) {
      throw new BadTestException(
          "unknown action " + word + Spelling.suggestion(word, Action.words()));
    }
    Selector selector = directive.selector(1);
    Optional<Expect> expect = plan.select(selector);
    if (expect.isEmpty()) {
      if (!plan.actionChosen) {
        String targets = directive.argument(1).strip().replaceFirst("\\s+xfail\\s.*", "");
        plan.action = asked.get();
        plan.skipReason = "needs " + targets.replaceAll("\\s+", " ");
      }
      return;
    }
    plan.action = asked.get();
    if (selector.xfail().isEmpty()) {
      plan.actionChosen = true;
      plan.skipReason = null;
    }
    if (expect.get() == Expect.FAIL || !directive.has(1)) {
      plan.execution = expect.get();
    }
  }

  private void requireNamed(Directive directive, PlanBuilder plan) {
    String name = Requirement.canonical(directive.name().substring(word().length()));
    Set<String> known = plan.target.requirements();
    if (!known.contains(name)) {
      List<String> named = known.stream().map(one -> word() + one.replace('_', '-')).toList();
      throw DirectiveTable.unknown(directive.name(), Lists.concat(named, DirectiveTable.words()));
    }
    boolean takesArgument =
        plan.target.definitions().get(name) instanceof Requirement.Probe probe
            && probe.takesArgument();
    require(name, takesArgument ? directive.argument(0) : "", plan);
  }

  private static void require(String name, String argument, PlanBuilder plan) {
    if (plan.skipReason == null && !plan.target.has(name, argument, plan.conditions().options())) {
      plan.skip(("needs " + name + " " + argument).strip());
    }
  }
}
