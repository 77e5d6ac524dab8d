package io.github.dgrun.internal.format.directives.plan;

import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Condition;
import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import io.github.dgrun.internal.toolchain.plan.Arguments;
import io.github.dgrun.internal.toolchain.plan.TextChecks;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The directives for what lit's users do with FileCheck and with Clang's {@code -verify}. */
public enum CheckDirective implements DirectiveKind {
  CHECK("dg-check PATTERN [SELECTOR]"),
  NEXT("dg-check-next PATTERN [SELECTOR]"),
  SAME("dg-check-same PATTERN [SELECTOR]"),
  NOT("dg-check-not PATTERN [SELECTOR]"),
  FILECHECK("dg-filecheck [OPTIONS] [SELECTOR]"),
  VERIFY("dg-verify [PREFIXES] [SELECTOR]");

  private static final Pattern EXPECTS_FAILURE =
      Pattern.compile("\\w-(error|warning)(-re)?\\b.*\\{\\{");

  private final String usage;

  CheckDirective(String usage) {
    this.usage = usage;
  }

  @Override
  public String usage() {
    return usage;
  }

  @Override
  public void apply(Directive directive, PlanBuilder plan) {
    String first = directive.argument(0);
    switch (this) {
      case FILECHECK ->
          plan.select(directive.selector(1))
              .map(
                  expect -> TextChecks.FileCheck.of(TclWords.list(first), expect, directive.line()))
              .ifPresent(plan.fileChecks::add);
      case VERIFY -> {
        if (!plan.test.language().has(Language.Trait.NATIVE)) {
          throw new BadTestException("dg-verify is for C and C++ tests");
        } else if (plan.applies(directive)) {
          plan.verifiers.add(directive);
        }
      }
      case CHECK -> addOrdered(TextChecks.Place.LATER, directive, plan);
      case NEXT -> addOrdered(TextChecks.Place.NEXT_LINE, directive, plan);
      case SAME -> addOrdered(TextChecks.Place.SAME_LINE, directive, plan);
      case NOT -> addOrdered(TextChecks.Place.NOWHERE, directive, plan);
    }
  }

  private void addOrdered(TextChecks.Place place, Directive directive, PlanBuilder plan) {
    String pattern = Arguments.pattern(directive.argument(0));
    if (pattern.isEmpty()) {
      throw new BadTestException(word() + " needs a pattern; {^$} is an empty line");
    }
    Optional<Expect> expect = plan.select(directive.selector(1));
    if (expect.isPresent()) {
      if ((this == NEXT || this == SAME)
          && plan.ordered.stream().allMatch(before -> before.place() == TextChecks.Place.NOWHERE)) {
        throw new BadTestException(word() + " needs a dg-check before it");
      }
      plan.ordered.add(new TextChecks.Ordered(place, pattern, expect.get(), directive.line()));
    }
  }

  /**
   * Applies a {@code dg-verify} after all other directives, so that no {@code dg-options} or {@code
   * dg-do} can undo it.
   */
  static void verify(Directive directive, String source, PlanBuilder plan) {
    if (!plan.conditions().hold(new Condition.Has("clang"))) {
      plan.skip("needs clang");
    }
    String prefixes = String.join(",", TclWords.list(directive.argument(0)));
    plan.options.addAll(List.of("-Xclang", prefixes.isEmpty() ? "-verify" : "-verify=" + prefixes));
    if (!plan.statesAction) {
      plan.action = Action.COMPILE;
      if (plan.ordered.isEmpty() && plan.fileChecks.isEmpty() && plan.finals.isEmpty()) {
        plan.options.add("-fsyntax-only");
      }
    }
    if (!EXPECTS_FAILURE.matcher(source).find()) {
      plan.statingFailure.remove(directive);
    }
  }

  @Override
  public boolean statesFailure(Directive directive) {
    return this == VERIFY;
  }
}
