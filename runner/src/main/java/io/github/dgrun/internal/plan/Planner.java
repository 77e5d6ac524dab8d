package io.github.dgrun.internal.plan;

import io.github.dgrun.internal.config.profile.OptionSet;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.model.Directive;
import io.github.dgrun.internal.model.DirectiveKind;
import io.github.dgrun.internal.model.Directives;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Globs;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.target.Target;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Plans tests for one profile. */
public final class Planner {
  /** How far tests may be taken. */
  public enum Depth {
    AS_WRITTEN,
    COMPILE_ONLY
  }

  private final Profile profile;
  private final Depth depth;
  private final List<Globs> groupFiles;

  public Planner(Profile profile, Depth depth) {
    this.profile = profile;
    this.depth = depth;
    groupFiles = profile.groups().stream().map(group -> new Globs(group.files())).toList();
  }

  /** Plans one test case, given its file's text and the directives found in that. */
  public Plan plan(TestCase testCase, String source, Directives directives, Target target) {
    return plan(testCase, source, directives, target, List.of());
  }

  /** A plan for each standard that the harness chooses. A group's tests keep the group's flags. */
  public List<Plan> plans(
      TestCase file, String source, Directives directives, Target target, Standards standards) {
    TestFile test = file.file();
    if (standards.isOff()
        || test.language() == Language.JAVA
        || (test.language() == Language.C && !profile.natives().cxxOnly())
        || !groupFlags(test, target).isEmpty()) {
      return List.of(plan(file, source, directives, target));
    }
    // GCC's harness joins two lists of flags into a result's name, even when they are empty.
    return standards.choose(directives).stream()
        .map(
            flags ->
                plan(
                    file.at(flags),
                    source,
                    directives,
                    target,
                    Lists.concat(List.of(""), flags.isEmpty() ? List.of("") : flags)))
        .distinct()
        .toList();
  }

  private Plan plan(
      TestCase testCase,
      String source,
      Directives directives,
      Target target,
      List<String> standard) {
    TestFile test = testCase.file();
    boolean strict = profile.rules().strictness() == Strictness.STRICT;
    Optional<Directives.Problem> problem =
        Lists.concat(directives.malformed(), strict ? directives.ignored() : List.of()).stream()
            .min(Comparator.comparingInt(Directives.Problem::line));
    if (problem.isPresent()) {
      return new Plan.Invalid(
          testCase.wholeFile(), OptionalInt.of(problem.get().line()), problem.get().text());
    }
    try {
      PlanBuilder builder =
          new PlanBuilder(
              testCase,
              new Messages(directives, source),
              profile,
              target,
              Lists.concat(groupFlags(test, target), standard));
      for (Directive directive : directives.all()) {
        Arguments.at(directive.line(), () -> builder.apply(directive));
      }
      boolean mustFail =
          strict && profile.layout().isNegative(test.fileName()) && !statesFailure(directives);
      return builder.finish(
          directives.of(DirectiveKind.FINAL),
          depth,
          mustFail ? Expectations.Ending.ANYTHING_FAILS : Expectations.Ending.SUCCESS);
    } catch (BadTestException e) {
      return Plan.Invalid.of(testCase.wholeFile(), e);
    }
  }

  /** Whether a test says how it is to fail, on this target or another. */
  public static boolean statesFailure(Directives directives) {
    return directives.all().stream()
        .anyMatch(
            directive ->
                switch (directive.kind()) {
                  case ERROR, WARNING, EXCESS_ERRORS, XFAIL_IF, XFAIL_RUN_IF, SHOULDFAIL -> true;
                  case DO -> directive.selector(1).xfail().isPresent();
                  default -> false;
                });
  }

  private List<String> groupFlags(TestFile test, Target target) {
    for (int i = 0; i < groupFiles.size(); i++) {
      OptionSet options = profile.groups().get(i).options();
      if (groupFiles.get(i).test(test.name())
          && new Conditions(target, List.of()).hold(options.target())) {
        return options.flags();
      }
    }
    return List.of();
  }
}
