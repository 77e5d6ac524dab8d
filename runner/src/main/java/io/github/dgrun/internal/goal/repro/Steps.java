package io.github.dgrun.internal.goal.repro;

import io.github.dgrun.internal.model.Remark;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.model.TestReport;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the command that a result is about, among those of all its test's sets of options. */
record Steps(TestReport test, Result result) {
  Optional<Integer> build(Predicate<Step> wanted) {
    return best(wanted.and(this::buildsTest));
  }

  Optional<Integer> run(Predicate<Step> wanted) {
    return best(wanted.and(step -> step.purpose() == Step.Purpose.RUN));
  }

  private boolean buildsTest(Step step) {
    return step.purpose() == Step.Purpose.BUILD
        && step.command().contains(test.testCase().file().fileName());
  }

  /** The last of those that were built with most of the options in the result's name. */
  private Optional<Integer> best(Predicate<Step> wanted) {
    List<String> options =
        Stream.of(result.name().split(" ")).filter(word -> word.startsWith("-")).toList();
    Optional<Integer> best = Optional.empty();
    long most = 0;
    long shared = 0;
    for (int index = 0; index < earlier(); index++) {
      Step step = test.steps().get(index);
      if (buildsTest(step)) {
        shared = options.stream().filter(List.of(step.command().split(" "))::contains).count();
      }
      if (shared >= most && step.process() != null && wanted.test(step)) {
        best = Optional.of(index);
        most = shared;
      }
    }
    return best;
  }

  /** How many steps came before the result. Only a driver's remarks tell. */
  private int earlier() {
    int position = test.results().indexOf(result);
    return test.remarks().stream()
        .filter(remark -> remark.results() > position)
        .mapToInt(Remark::steps)
        .min()
        .orElse(test.steps().size());
  }
}
