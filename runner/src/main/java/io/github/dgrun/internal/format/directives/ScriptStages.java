package io.github.dgrun.internal.format.directives;

import io.github.dgrun.internal.format.directives.judge.Judge;
import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.toolchain.ShellSteps;
import io.github.dgrun.internal.toolchain.StepEnd;
import io.github.dgrun.internal.toolchain.plan.JavaWork;
import io.github.dgrun.internal.toolchain.plan.ScriptPlan;
import io.github.dgrun.internal.toolchain.plan.ScriptStep;
import io.github.dgrun.internal.toolchain.plan.ShellLines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The steps of one script in its working folder. */
final class ScriptStages {

  private final ScriptPlan plan;
  private final TestBed bed;
  private final Path folder;
  private final List<Step> steps = new ArrayList<>();
  private StepEnd.Sharing sharing = StepEnd.Sharing.BLAMELESS;

  ScriptStages(ScriptPlan plan, TestBed bed) {
    this.plan = plan;
    this.bed = bed;
    folder = bed.folders.create(plan.extraFiles());
  }

  /** Takes the steps in turn, as long as they pass. */
  List<Result> run(boolean mayShareJvm) {
    List<Result> results = new ArrayList<>();
    for (ScriptStep step : plan.steps()) {
      StepEnd end;
      try {
        end =
            step.work() instanceof JavaWork java
                ? bed.javaSteps()
                    .perform(java, step.timeout(), folder, mayShareJvm && mayShare(step))
                : ShellSteps.perform(
                    (ShellLines) step.work(), step.timeout(), folder, bed.context());
      } catch (BadTestException e) {
        throw e.at(step.line());
      }
      sharing = Collections.max(List.of(sharing, end.sharing()));
      steps.add(
          Step.of(step.work().builds() ? Step.Purpose.BUILD : Step.Purpose.RUN, end.process())
              .forReading());
      Result result = Judge.step(plan, step, end);
      results.add(result);
      if (result.verdict() != Verdict.PASS) {
        break;
      }
    }
    return Judge.script(plan, results);
  }

  /** Where any failure would do, one that a shared JVM caused must not. */
  private static boolean mayShare(ScriptStep step) {
    return step.work().builds() || step.outcome() == Expect.PASS;
  }

  Path folder() {
    return folder;
  }

  List<Step> steps() {
    return List.copyOf(steps);
  }

  /** How far a JVM that has served other tests may be to blame, if the script has failed. */
  StepEnd.Sharing sharing() {
    return sharing;
  }
}
