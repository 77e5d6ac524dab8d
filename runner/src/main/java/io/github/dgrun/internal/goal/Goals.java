package io.github.dgrun.internal.goal;

import static io.github.dgrun.internal.config.Schema.CONSOLE;
import static io.github.dgrun.internal.config.Schema.NAMES;
import static io.github.dgrun.internal.config.Schema.OUTPUT;
import static io.github.dgrun.internal.config.Schema.SUITE;
import static io.github.dgrun.internal.config.Schema.TOOLS;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.goal.check.Bisection;
import io.github.dgrun.internal.goal.check.CheckRequest;
import io.github.dgrun.internal.goal.check.Claims;
import io.github.dgrun.internal.goal.cluster.Merge;
import io.github.dgrun.internal.goal.compare.Compare;
import io.github.dgrun.internal.goal.lint.Lint;
import io.github.dgrun.internal.goal.repro.Repro;
import io.github.dgrun.internal.goal.runtest.Runtest;
import io.github.dgrun.internal.goal.watch.Watch;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.target.TargetSettings;
import java.util.List;

/** The runner's goals. The modules {@code abi} and {@code performance} each add one. */
public final class Goals {
  public static final Goal CHECK = check("check", "Runs the suite.", Depth.AS_WRITTEN);

  public static final Goal CHECK_COMPILE =
      check(
          "check-compile",
          "Compiles the tests, neither links nor runs them, and shows the output.",
          Depth.COMPILE_ONLY);

  public static final Goal WATCH =
      new Goal(
          "watch",
          "Runs the suite, and then whatever each saved file affects.",
          CHECK.groups(),
          Watch::run,
          CheckRequest::withdrawReports);
  public static final Goal REPRO =
      new Goal(
          "repro",
          "Makes --outdir a folder whose run.sh shows a test's failure without dgrun.",
          CHECK.groups(),
          Repro::repro);
  public static final Goal REDUCE =
      new Goal(
          "reduce",
          "Does as repro, and shrinks the test with C-Vise while it fails in the same way.",
          Lists.concat(CHECK.groups(), List.of(Schema.REDUCE)),
          Repro::reduce);
  public static final Goal COMPARE =
      new Goal(
          "compare",
          "Shows what changed between two runs, and fails on a regression.",
          List.of(Schema.COMPARE),
          Compare::run);

  public static final Goal MERGE =
      new Goal(
          "merge",
          "Joins shards into the reports of one whole run.",
          List.of(OUTPUT, CONSOLE, Schema.MERGE),
          Merge::run,
          Merge::withdrawReports);

  public static final Goal LINT =
      new Goal(
          "lint",
          "Finds mistakes in directives. Compiles nothing.",
          List.of(SUITE, OUTPUT, NAMES, Schema.LINT),
          Lint::run);

  public static final Goal TESTSUITE_FILES =
      new Goal(
          "testsuite-files",
          "Writes the three lists of tests and the two markers.",
          List.of(SUITE, OUTPUT, TOOLS),
          TestsuiteFiles::run);

  private Goals() {}

  private static Goal check(String name, String description, Depth depth) {
    return new Goal(
        name,
        description,
        Lists.concat(Schema.BUILDING, List.of(Schema.CHECK)),
        (settings, frontend) ->
            Bisection.around(
                settings,
                frontend,
                watched ->
                    Runtest.check(
                        new CheckRequest(settings, TargetSettings.of(settings), depth, Claims.NONE),
                        watched)),
        CheckRequest::withdrawReports);
  }
}
