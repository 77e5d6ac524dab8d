package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.goal.Goals;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.testing.Launcher;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.util.List;

/**
 * The whole goal with real programs. No clock decides: the programs print their sections' times,
 * and a huge threshold keeps the process's own times out of the verdict.
 */
abstract class MeasuringTest extends ProjectTest {
  MeasuringTest() {
    super(Launcher.of(PerformanceCheck.GOAL, Goals.CHECK), "cc", "g++");
  }

  Project.Run measure(String... arguments) {
    List<String> quick = List.of("--repeats=4", "--threshold=100000");
    return project.goal(
        "check-performance", Lists.concat(quick, List.of(arguments)).toArray(String[]::new));
  }

  List<String> results() {
    return Project.results(project.report("performance/dgrun.sum"));
  }

  List<String> unresolved() {
    return results().stream().filter(line -> line.startsWith("UNRESOLVED")).toList();
  }
}
