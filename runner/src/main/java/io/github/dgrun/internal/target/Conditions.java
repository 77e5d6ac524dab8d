package io.github.dgrun.internal.target;

import io.github.dgrun.internal.config.profile.Requirement;
import io.github.dgrun.internal.model.Condition;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Spelling;
import io.github.dgrun.internal.tcl.syntax.TclGlob;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Answers conditions for a test with the given options. */
public record Conditions(Target target, List<String> options) {
  /** Whether it holds. Every name in it must be known, even one that is not needed to tell. */
  public boolean hold(Condition condition) {
    names(condition).forEach(name -> known(name, "effective target"));
    return evaluate(condition, this::answer);
  }

  /** The canonical form of a requirement's name, which must be known. */
  public String known(String name, String kind) {
    String canonical = Requirement.canonical(name);
    if (!target.requirements().contains(canonical)) {
      throw new BadTestException(
          "unknown " + kind + " " + name + Spelling.suggestion(canonical, target.requirements()));
    }
    return canonical;
  }

  /** The effective targets that a condition mentions. */
  public static Stream<String> names(Condition condition) {
    if (condition instanceof Condition.Has has) {
      return Stream.of(has.name());
    } else if (condition instanceof Condition.Not not) {
      return names(not.operand());
    } else if (condition instanceof Condition.All all) {
      return all.operands().stream().flatMap(Conditions::names);
    } else if (condition instanceof Condition.Any any) {
      return any.operands().stream().flatMap(Conditions::names);
    }
    return Stream.empty();
  }

  /** Works out the operators, given what answers the conditions that have no operands. */
  public static boolean evaluate(Condition condition, Predicate<Condition> answers) {
    if (condition instanceof Condition.Not not) {
      return !evaluate(not.operand(), answers);
    } else if (condition instanceof Condition.All all) {
      return all.operands().stream().allMatch(one -> evaluate(one, answers));
    } else if (condition instanceof Condition.Any any) {
      return any.operands().stream().anyMatch(one -> evaluate(one, answers));
    }
    return answers.test(condition);
  }

  private boolean answer(Condition condition) {
    if (condition instanceof Condition.Triplet triplet) {
      return TclGlob.matches(triplet.glob(), target.triplet());
    } else if (condition instanceof Condition.Has has) {
      return target.has(Requirement.canonical(has.name()), "", options);
    } else if (condition instanceof Condition.Options wanted) {
      return wanted.sets().stream().anyMatch(set -> set.stream().allMatch(this::hasOption));
    }
    return target.isNative();
  }

  private boolean hasOption(String glob) {
    return Lists.concat(target.visibleFlags(), options).stream()
        .anyMatch(option -> TclGlob.matches(glob, option));
  }
}
