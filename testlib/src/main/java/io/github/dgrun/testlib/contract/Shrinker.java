package io.github.dgrun.testlib.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Cuts a failing sequence down, until no step or element can go and no argument can be simpler. */
final class Shrinker {
  private static final int SIMPLEST_NUMBERS = 6;

  private final Explorer explorer;
  private Explorer.Failure best;

  Shrinker(Explorer explorer, Explorer.Failure failure) {
    this.explorer = explorer;
    best = failure;
  }

  Explorer.Failure shrink() {
    Explorer.Failure before;
    do {
      before = best;
      dropSteps();
      startLater();
      dropContents();
      simplifyNumbers();
    } while (!best.equals(before));
    simplifyContents();
    return best;
  }

  private void dropSteps() {
    // Some steps can only go in pairs, such as a next and its previous.
    for (int run = 2; run >= 1; run--) {
      for (int at = steps().size() - run; at >= 0; at = Math.min(at - 1, steps().size() - run)) {
        adopt(best.sequence().withSteps(without(steps(), at, run)));
      }
    }
  }

  /** Replaces the first steps by the contents that they lead to. */
  private void startLater() {
    for (int taken = steps().size() - 1; taken > 0; taken--) {
      Sequence rest = best.sequence().withSteps(without(steps(), 0, taken));
      Optional<List<Object>> contents =
          explorer.contentsAfter(best.sequence().withSteps(steps().subList(0, taken)));
      if (contents.isPresent() && adopt(rest.withContents(contents.get()))) {
        return;
      }
    }
  }

  private void dropContents() {
    for (int at = best.sequence().contents().size() - 1; at >= 0; at--) {
      adopt(best.sequence().withContents(without(best.sequence().contents(), at, 1)));
    }
  }

  /** Once only, as nothing tells whether an element is already simpler than its replacement. */
  private void simplifyContents() {
    for (int at = 0; at < best.sequence().contents().size(); at++) {
      for (int number = 0; number < SIMPLEST_NUMBERS; number++) {
        List<Object> contents =
            explorer.asContents(
                replaced(
                    best.sequence().contents(),
                    at,
                    explorer.item(List.of(number), best.sequence().variety())));
        if (contents.size() == best.sequence().contents().size()
            && adopt(best.sequence().withContents(contents))) {
          break;
        }
      }
    }
  }

  private void simplifyNumbers() {
    for (int at = 0; at < steps().size(); at++) {
      for (int which = 0; which < Choices.NUMBERS_IN_A_STEP; which++) {
        Sequence.Step step = steps().get(at);
        for (int simpler = 0;
            simpler < Math.min(SIMPLEST_NUMBERS, step.numbers().get(which));
            simpler++) {
          Sequence.Step changed =
              new Sequence.Step(
                  step.operation(), replaced(step.numbers(), which, simpler), step.fails());
          if (adopt(best.sequence().withSteps(replaced(steps(), at, changed)))) {
            break;
          }
        }
      }
    }
  }

  private boolean adopt(Sequence candidate) {
    Optional<Explorer.Failure> failure =
        explorer
            .failureOf(candidate)
            .filter(other -> other.script().steps() <= best.script().steps());
    failure.ifPresent(other -> best = other);
    return failure.isPresent();
  }

  private List<Sequence.Step> steps() {
    return best.sequence().steps();
  }

  private static <T> List<T> without(List<T> list, int from, int count) {
    List<T> rest = new ArrayList<>(list);
    rest.subList(from, from + count).clear();
    return rest;
  }

  private static <T> List<T> replaced(List<T> list, int at, @Nullable T item) {
    List<T> copy = new ArrayList<>(list);
    copy.set(at, item);
    return copy;
  }
}
