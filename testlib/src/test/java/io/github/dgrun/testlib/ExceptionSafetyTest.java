package io.github.dgrun.testlib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExceptionSafetyTest {
  private final ExceptionSafety<List<TrackedValue>> lists =
      ExceptionSafety.of(tracker -> tracker.values(1, 2));

  private static void appendCopies(List<TrackedValue> list, Tracker tracker) {
    List.copyOf(list).forEach(value -> list.add(value.copy()));
  }

  @Test
  void passesAStrongOperationAndCountsItsPoints() {
    assertThat(
            lists.verifyStrong(
                List::copyOf,
                (list, tracker) -> list.addAll(list.stream().map(TrackedValue::copy).toList())))
        .isEqualTo(2);
  }

  @Test
  void namesThePointThatBreaksTheStrongGuarantee() {
    assertThat(lists.verifyBasic(ExceptionSafetyTest::appendCopies)).isEqualTo(2);
    assertThat(
            Failures.messageOf(
                () -> lists.verifyStrong(List::copyOf, ExceptionSafetyTest::appendCopies)))
        .matches(
            "strong guarantee broken after a failure at point 2, COPY #2 at .*ExceptionSafetyTest.java:\\d+\\): the state was \\[1, 2] and is now \\[1, 2, 1]");
  }

  @Test
  void isNotFooledByAStateThatChangesWithTheSubject() {
    assertThat(
            Failures.messageOf(
                () ->
                    lists.verifyStrong(
                        List::copyOf,
                        (list, tracker) -> list.forEach(value -> value.assign(tracker.value(9))))))
        .endsWith("the state was [1, 2] and is now [9, 2]");
    assertThatThrownBy(() -> lists.verifyStrong(list -> list, ExceptionSafetyTest::appendCopies))
        .hasMessageContaining("must return a copy");
  }

  @Test
  void catchesABrokenInvariant() {
    ExceptionSafety<List<TrackedValue>> even =
        lists.invariant(list -> Verify.verify(list.size() % 2 == 0));
    assertThat(Failures.messageOf(() -> even.verifyBasic(ExceptionSafetyTest::appendCopies)))
        .startsWith("basic guarantee broken after a failure at point 2, COPY #2")
        .endsWith("verify(list.size() % 2 == 0) failed");
  }

  @Test
  void catchesAStreamThatLeaksOnAnError() {
    ExceptionSafety.Operation<Object> leaky =
        (unused, tracker) -> {
          Writer writer = tracker.io().writer(new StringWriter());
          writer.write("x");
          writer.close();
        };
    assertThat(Failures.messageOf(() -> lists.verifyBasic(leaky)))
        .contains(
            "basic guarantee broken after a failure at point 1, WRITE #1",
            "1 leak:\n  Writer from ");
  }

  @Test
  void closesASubjectBeforeLookingForLeaks() {
    assertThat(
            ExceptionSafety.of(tracker -> tracker.resource(1))
                .verifyBasic((value, tracker) -> tracker.checkpoint()))
        .isOne();
  }

  @Test
  void refusesAnOperationThatTestsNothing() {
    assertThat(Failures.messageOf(() -> lists.verifyBasic((list, tracker) -> list.clear())))
        .isEqualTo("the operation reached no tracked event, so nothing was tested");
  }

  @Test
  void anUnrelatedExceptionIsAFailure() {
    assertThat(Failures.messageOf(() -> lists.verifyBasic((list, tracker) -> list.get(5))))
        .contains("IndexOutOfBoundsException", "with no failure injected");
    ExceptionSafety.Operation<Object> masking =
        (unused, tracker) -> {
          try {
            tracker.checkpoint();
          } catch (InjectedFailure lost) {
            throw new IllegalStateException("clean-up");
          }
        };
    assertThat(Failures.messageOf(() -> lists.verifyBasic(masking)))
        .startsWith(
            "the operation threw java.lang.IllegalStateException: clean-up after a failure at point 1");
  }
}
