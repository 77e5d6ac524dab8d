package io.github.dgrun.testlib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Closeable;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrackerTest {
  private final Tracker tracker = new Tracker();
  private final TrackingAllocator allocator = tracker.allocator();

  @Test
  void countsEachEventOnItsOwnTracker() {
    Tracker other = new Tracker();
    TrackedValue one = tracker.value(1);
    TrackedValue copy = one.copy();
    assertThat(Set.of(copy.hashCode(), -1)).contains(1);
    assertThat(one.equals(copy)).isTrue();
    copy.assign(other.value(5));
    assertThat(one.compareTo(copy)).isNegative();
    copy.close();
    for (Event event :
        List.of(Event.COPY, Event.HASH, Event.EQUALS, Event.ASSIGN, Event.COMPARE, Event.CLOSE)) {
      assertThat(tracker.count(event)).as(event.name()).isOne();
      assertThat(other.count(event)).isZero();
    }
    assertThat(tracker.openValues()).isOne();
    tracker.close();
  }

  @Test
  void losesNoCountBetweenThreads() {
    TrackedValue value = tracker.value(1);
    assertThat(IntStream.range(0, 20_000).parallel().map(i -> value.hashCode()).sum())
        .isEqualTo(20_000);
    assertThat(tracker.count(Event.HASH)).isEqualTo(20_000);
  }

  @Test
  void failsOnceOnTheNthFromNow() {
    TrackedValue value = tracker.value(1);
    value.assign(tracker.value(2));
    tracker.failOn(Event.ASSIGN, 2);
    value.assign(tracker.value(3));
    assertThatThrownBy(() -> value.assign(tracker.value(4)))
        .isInstanceOf(InjectedFailure.class)
        .hasMessageMatching("ASSIGN #3 at .*TrackerTest.java:\\d+\\)");
    assertThat(value.get()).isEqualTo(3);
    value.assign(tracker.value(5));
    tracker.failOn(Event.ASSIGN, 1);
    tracker.reset();
    IntStream.range(0, 9).forEach(i -> value.assign(tracker.value(i)));
    assertThat(tracker.count(Event.ASSIGN)).isEqualTo(9);
    assertThatThrownBy(() -> tracker.failOn(Event.COPY, 0))
        .hasMessage("nth must be at least 1, but is 0");
  }

  @Test
  void namesThePlaceOfEachLeak() {
    allocator.allocate(64);
    TrackedValue original = tracker.resource(7);
    original.copy();
    original.close();
    allocator.track(new StringReader(""));
    assertThat(Failures.messageOf(tracker::close))
        .matches(
            "3 leaks:\n  buffer of 64 bytes from .*namesThePlaceOfEachLeak\\(TrackerTest.java:\\d+\\)\n  value 7 from .*\n  java.io.StringReader from .*");
  }

  @Test
  void remembersADoubleReleaseThatWasSwallowed() {
    ByteBuffer buffer = allocator.allocateDirect(8);
    allocator.release(buffer);
    String message = Failures.messageOf(() -> allocator.release(buffer));
    assertThat(message)
        .matches(
            "double release of direct buffer of 8 bytes from .*, first released at .*TrackerTest.*");
    assertThat(Failures.messageOf(tracker::close)).isEqualTo(message);
  }

  @Test
  void tellsEqualBuffersApart() {
    allocator.allocate(8);
    assertThat(Failures.messageOf(() -> allocator.release(ByteBuffer.allocate(8))))
        .endsWith("that this allocator did not hand out");
  }

  @Test
  void catchesTheUseOfAClosedValue() {
    TrackedValue value = tracker.value(3);
    value.close();
    assertThat(Failures.messageOf(value::copy)).startsWith("value 3 used after it was closed at ");
    assertThat(Failures.messageOf(value::close)).startsWith("value 3 closed twice, first at ");
  }

  @Test
  void keepsThePeakAndTheMaximumSize() {
    allocator.setMaxSize(100);
    ByteBuffer first = allocator.allocate(100);
    allocator.release(allocator.allocate(20));
    allocator.release(first);
    assertThatThrownBy(() -> allocator.allocate(101))
        .isInstanceOf(InjectedFailure.class)
        .hasMessageStartingWith("a request for 101 bytes, over the maximum size of 100, at ");
    tracker.failOn(Event.ALLOCATE, 1);
    assertThatThrownBy(() -> allocator.allocate(1)).hasMessageStartingWith("ALLOCATE #4");
    assertThat(allocator.peakBytes()).isEqualTo(120);
    assertThat(allocator.liveBytes()).isZero();
    tracker.close();
  }

  interface Session extends AutoCloseable {
    int ask() throws IOException;

    @Override
    default void close() {}
  }

  @Test
  void watchesAResourceThatTheSubjectCloses() throws Exception {
    Session session =
        allocator.watch(
            Session.class,
            () -> {
              throw new IOException("own");
            });
    assertThatThrownBy(session::ask).isInstanceOf(IOException.class).hasMessage("own");
    assertThat(Failures.messageOf(tracker::close)).contains("1 leak:", "TrackerTest$Session from ");
    session.close();
    tracker.close();
    assertThat(Failures.messageOf(session::close)).startsWith("double release of ");
  }

  @Test
  void aCloseableMayBeClosedTwice() throws IOException {
    StringReader reader = new StringReader("");
    Closeable watched = allocator.watch(Closeable.class, reader);
    allocator.release(watched);
    watched.close();
    assertThatThrownBy(reader::read).hasMessage("Stream closed");
    assertThat(tracker.count(Event.CLOSE)).isOne();
    tracker.close();
  }

  @Test
  void measuresTheHeapThatABlockAllocates() {
    Object[] kept = new Object[1];
    Heap.verifyAllocatesAtMost(0, () -> kept[0] = kept);
    assertThat(
            Failures.messageOf(
                () -> Heap.verifyAllocatesAtMost(999, () -> kept[0] = new byte[1000])))
        .matches(
            "TrackerTest.java:\\d+: the block allocated 10\\d\\d bytes of heap, but at most 999 are allowed");
  }
}
