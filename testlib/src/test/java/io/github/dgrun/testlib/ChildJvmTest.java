package io.github.dgrun.testlib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.LinkedList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

class ChildJvmTest {
  private static final List<long[]> HOARD = new LinkedList<>();
  private static final ChildJvm CHILD = ChildJvm.create().withOptions("-XX:TieredStopAtLevel=1");

  @Test
  void aHeapThatStaysFullIsReported() {
    ChildJvm small = CHILD.withEnvironment("_JAVA_OPTIONS", "-Xmx1g").withMaxHeapMegabytes(16);
    assertThat(
            Failures.messageOf(
                () ->
                    small.run(
                        () -> IntStream.range(0, 50_000).forEach(i -> HOARD.add(new long[128])))))
        .startsWith("the child JVM ran out of memory")
        .contains("-Xmx16m");
  }

  @Test
  void changesTheEnvironmentAndPassesCapturedValues() {
    String value = "a b";
    CHILD
        .withMaxHeapMegabytes(8)
        .withEnvironment("MODE", value)
        .withoutEnvironment("PATH")
        .run(
            () -> {
              Verify.verify(value.equals(System.getenv("MODE")) && System.getenv("PATH") == null);
            });
  }

  @Test
  void aFailedCheckComesBack() {
    assertThat(Failures.messageOf(() -> CHILD.run(() -> Verify.verify(!HOARD.isEmpty()))))
        .matches("ChildJvmTest.java:\\d+: verify\\(!HOARD.isEmpty\\(\\)\\) failed");
  }

  @Test
  void anEarlyExitIsNoPass() {
    assertThat(Failures.messageOf(() -> CHILD.run(() -> System.exit(0))))
        .isEqualTo("the child JVM exited with status 0 before the code returned");
  }

  @Test
  void aJvmThatCannotStartSaysWhy() {
    assertThat(Failures.messageOf(() -> CHILD.withOptions("-XX:+NoSuchThing").run(() -> {})))
        .contains("status 1", "NoSuchThing");
  }

  @Test
  void aHangIsEnded() {
    assertThat(
            Failures.messageOf(
                () ->
                    CHILD
                        .withTimeout(Duration.ofMillis(50))
                        .run(() -> Thread.sleep(Long.MAX_VALUE))))
        .endsWith("was killed after running for 50 ms");
  }

  @Test
  void aSkipTakesTheFormOfEachSide() {
    assertThatThrownBy(
            () ->
                CHILD
                    .withEnvironment("DGRUN", "1")
                    .withEnvironment("PATH", "/nonexistent")
                    .run(
                        () -> {
                          Verify.verify(
                              Verify.verifyThrows(SkippedException.class, Fifo::create)
                                  .getMessage()
                                  .equals("mkfifo is not on PATH"));
                          Demangle.verifyItanium("_Z1fv", "f()");
                        }))
        .isInstanceOf(TestAbortedException.class)
        .hasMessage("neither c++filt nor llvm-cxxfilt is on PATH");
  }

  static class Stuck extends Exception {
    final Object unserializable = new Object();

    Stuck() {
      super("stuck");
    }
  }

  @Test
  void anExceptionThatCannotTravelKeepsItsMessage() {
    assertThat(
            Failures.messageOf(
                () ->
                    CHILD.run(
                        () -> {
                          throw new Stuck();
                        })))
        .startsWith("the child JVM threw ")
        .endsWith(": stuck");
  }

  @Test
  void namesWhatCannotBeCaptured() {
    Tracker tracker = new Tracker();
    assertThatThrownBy(() -> CHILD.run(tracker::checkpoint))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("captures a io.github.dgrun.testlib.Tracker");
  }
}
