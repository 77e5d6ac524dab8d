package io.github.dgrun.internal.format.directives.plan;

import io.github.dgrun.internal.config.profile.OptionSet;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.format.directives.scan.ForeignComments;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Language.Trait;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Globs;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.toolchain.plan.Arguments;
import io.github.dgrun.internal.toolchain.plan.Plan;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Plans tests for one profile. */
public final class Planner {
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
    return plan(testCase, Case.whole(source, directives), target);
  }

  public Plan plan(TestCase testCase, Case text, Target target) {
    return plan(testCase, text, target, List.of());
  }

  /** The plans of each of a file's cases. */
  public List<Plan> plans(
      TestCase file, String source, Directives directives, Target target, Standards standards) {
    List<Case> cases;
    try {
      cases =
          Case.split(
              source, directives, file.file().language().syntax(), profile.rules().strictness());
    } catch (BadTestException e) {
      return List.of(Plan.Invalid.of(file, e));
    }
    return cases.stream()
        .flatMap(one -> plans(file.inCase(one.name()), one, target, standards).stream())
        .toList();
  }

  /** A plan for each standard that the harness chooses. A group's tests keep the group's flags. */
  private List<Plan> plans(TestCase file, Case text, Target target, Standards standards) {
    TestFile test = file.file();
    boolean compiledAsCxx =
        test.language().has(profile.natives().cxxOnly() ? Trait.NATIVE : Trait.CXX_STANDARDS);
    if (standards.isOff() || !compiledAsCxx || !groupFlags(test, target).isEmpty()) {
      return List.of(plan(file, text, target));
    }
    return standards.choose(text.directives()).stream()
        .map(flags -> plan(file.at(flags), text, target, inLabel(flags)))
        .distinct()
        .toList();
  }

  /** GCC's harness joins two lists of flags into a result's name, even when they are empty. */
  private static List<String> inLabel(List<String> flags) {
    return Lists.concat(List.of(""), flags.isEmpty() ? List.of("") : flags);
  }

  private Plan plan(TestCase testCase, Case text, Target target, List<String> standard) {
    Directives directives = text.directives();
    TestFile test = testCase.file();
    boolean strict = profile.rules().isStrict();
    Optional<Directives.Problem> problem =
        Lists.concat(directives.malformed(), strict ? directives.ignored() : List.of()).stream()
            .min(Comparator.comparingInt(Directives.Problem::line));
    if (problem.isEmpty() && strict) {
      problem =
          ForeignComments.first(test, text.source(), directives, profile.rules().ignoredComments());
    }
    if (problem.isPresent()) {
      return new Plan.Invalid(
          testCase.at(List.of()), OptionalInt.of(problem.get().line()), problem.get().text());
    }
    try {
      List<String> flags = Lists.concat(groupFlags(test, target), standard);
      PlanBuilder builder = new PlanBuilder(testCase, directives, profile, target, flags);
      builder.demand = profile.demand(test.name());
      for (Directive directive : directives.all()) {
        Arguments.at(directive.line(), () -> builder.apply(directive));
      }
      return builder.finish(text, depth);
    } catch (BadTestException e) {
      return Plan.Invalid.of(testCase.at(List.of()), e);
    }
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
