package io.github.dgrun.internal.goal.runtest;

import io.github.dgrun.internal.goal.check.CheckRequest;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.target.BuildTree;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Stands in for one of a suite's {@code .exp} drivers. A module adds one with a line in {@code
 * META-INF/services}.
 */
public interface Driver {
  /**
   * What a driver works with.
   *
   * @param patterns those that follow its name on the command line
   * @param site gives a variable of DejaGnu's, which then counts as obeyed
   */
  record Context(
      CheckRequest request,
      List<String> patterns,
      Optional<BuildTree> tree,
      Function<String, Optional<String>> site,
      Frontend frontend) {}

  /** Such as {@code abi.exp}. */
  String name();

  /** Why it cannot run here, if that is so. Every driver is asked before any runs. */
  default Optional<String> obstacle(Context context) {
    return Optional.empty();
  }

  List<Outcome> run(Context context);
}
