package io.github.dgrun.testlib.contract;

import java.util.List;

/**
 * The first contents of a subject, and the steps to take.
 *
 * @param variety how many distinct elements the steps draw from
 */
record Sequence(List<Object> contents, List<Step> steps, int variety) {
  /**
   * Any numbers are valid in any state, so a sequence with steps taken out can still be run.
   *
   * @param fails whether each point of failure in this step is tried
   */
  record Step(Operation operation, List<Integer> numbers, boolean fails) {}

  Sequence withSteps(List<Step> others) {
    return new Sequence(contents, others, variety);
  }

  Sequence withContents(List<Object> others) {
    return new Sequence(others, steps, variety);
  }
}
