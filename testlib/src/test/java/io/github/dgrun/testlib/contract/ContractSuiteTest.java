package io.github.dgrun.testlib.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.dgrun.testlib.TrackedValue;
import io.github.dgrun.testlib.junit.ContractTests;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class ContractSuiteTest {
  private static String failureOf(ContractSuite suite) {
    Throwable thrown = catchThrowable(suite::verify);
    assertThat(thrown).isInstanceOf(AssertionError.class);
    return thrown.getMessage();
  }

  /** Few sequences, to be quick. it/compare/guava-testlib runs them all. */
  @TestFactory
  Stream<DynamicTest> soundCollectionsPass() {
    Map<String, ContractSuite> suites = JdkCollections.suites();
    suites.put("ArrayBackedList", PlantedBugs.list(ArrayBackedList::new));
    suites.put("ChainedMap", PlantedBugs.map(ChainedMap::new));
    return suites.entrySet().stream()
        .map(each -> dynamicTest(each.getKey(), each.getValue().sequences(40)::verify));
  }

  @TestFactory
  Stream<DynamicTest> aSuiteIsDynamicTests() {
    ContractSuite suite = Contracts.list(ArrayList::new).sequences(20);
    assertThat(ContractTests.of(suite).map(DynamicTest::getDisplayName))
        .containsExactly(
            "List", "subList", "ListIterator", "Iterator", "Spliterator", "exception safety");
    DynamicTest broken = ContractTests.of(Contracts.list(List::copyOf)).findFirst().orElseThrow();
    assertThatThrownBy(broken.getExecutable()::execute).isInstanceOf(AssertionError.class);
    return ContractTests.of(suite);
  }

  @Test
  void everyPlantedBugIsCaughtInFiveStepsOfValidJava(@TempDir Path folder) throws IOException {
    StringBuilder source =
        new StringBuilder(
            """
        import io.github.dgrun.testlib.*;
        import java.util.*;
        abstract class Printed {
          abstract List<TrackedValue> create(List<TrackedValue> elements);
          abstract Map<TrackedValue, TrackedValue> create(Map<TrackedValue, TrackedValue> entries);
        """);
    Map<String, ContractSuite> suites = PlantedBugs.suites();
    assertThat(suites).hasSizeGreaterThanOrEqualTo(30);
    suites.forEach(
        (bug, suite) -> {
          Throwable thrown = catchThrowable(suite::verify);
          assertThat(thrown).as(bug).isInstanceOf(AssertionError.class);
          String message = thrown.getMessage();
          assertThat(PlantedBugs.steps(message)).as(message).isLessThanOrEqualTo(5);
          assertThat(message.startsWith("exception safety"))
              .as(bug + ": " + message)
              .isEqualTo(bug.startsWith("throwing"));
          source.append("{ // ").append(message).append("\n}\n");
        });
    Path file = Files.writeString(folder.resolve("Printed.java"), source.append("}\n"));
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output);
    int status =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(
                writer,
                writer,
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                file.toString());
    assertThat(status).as("%s", output).isZero();
  }

  @Test
  void aFailureIsTheShortestProgram() {
    assertThat(
            failureOf(
                Contracts.list(
                        List.of("a", "b", "c"),
                        BrokenLists.<String>all().get("lastIndexOf skips index 0"))
                    .seed(7)))
        .matches(
            """
        List check failed after 1 step \\(seed 7\\):
          var subject = create\\(Arrays.asList\\(("[abc]")\\)\\);
          subject.lastIndexOf\\(\\1\\); // expected 0, but got -1
          // If that is known: waive\\("lastIndexOf", reason\\)""");
  }

  @Test
  void aTraitThatIsNotKeptFails() {
    assertThat(failureOf(Contracts.list(ArrayList::new).with(Trait.UNMODIFIABLE)))
        .contains("expected UnsupportedOperationException");
    assertThat(failureOf(Contracts.list(ArrayList::new).with(Trait.FIXED_SIZE)))
        .contains("expected UnsupportedOperationException");
    assertThat(failureOf(Contracts.set(HashSet::new).unsupported("clear")))
        .contains("clear(); // expected UnsupportedOperationException");
    assertThat(failureOf(Contracts.set(HashSet::new).with(Trait.INSERTION_ORDER)))
        .contains("but got");
    assertThat(failureOf(Contracts.set(TreeSet::new).with(Trait.NULL_ELEMENTS)))
        .contains("NullPointerException");
    assertThat(failureOf(Contracts.map(TreeMap::new).with(Trait.NULL_KEYS)))
        .contains("NullPointerException");
    assertThat(failureOf(Contracts.map(ConcurrentHashMap::new).with(Trait.FAIL_FAST)))
        .contains("expected ConcurrentModificationException");
  }

  @Test
  void aHeapLosesAnElementWhenItsComparatorThrows() {
    assertThat(failureOf(Contracts.collection(PriorityQueue::new)))
        .startsWith("exception safety")
        .contains("t.failOn(Event.COMPARE, ");
  }

  @Test
  void iteratorsAndSpliteratorsAreCheckedAlone() {
    assertThat(
            failureOf(
                Contracts.iterator(
                        from ->
                            Stream.generate(() -> from.isEmpty() ? null : from.get(0)).iterator())
                    .with(Trait.UNMODIFIABLE)))
        .startsWith("Iterator check failed");
    assertThat(failureOf(Contracts.listIterator(from -> from.listIterator(from.size()))))
        .startsWith("ListIterator check failed");
    assertThat(
            failureOf(
                Contracts.spliterator(
                    from -> Spliterators.spliterator(from.iterator(), from.size() + 1, 0))))
        .contains("reported an exact size of 1, but held 0");
    assertThat(
            failureOf(
                Contracts.spliterator(from -> Spliterators.spliterator(from, Spliterator.SORTED))))
        .contains("reported SORTED");
    assertThat(
            failureOf(
                Contracts.spliterator(from -> from.subList(0, from.size() / 2).spliterator())))
        .contains("from all the pieces");
    assertThat(failureOf(Contracts.spliterator(ContractSuiteTest::growingOnSplit)))
        .contains("a split raised the estimate from 1 to 2");
    assertThat(failureOf(Contracts.spliterator(ContractSuiteTest::bindingOnlyWhenMeasured)))
        .contains("from all the pieces");
  }

  private static <E> Spliterator<E> bindingOnlyWhenMeasured(List<E> from) {
    return new Spliterators.AbstractSpliterator<>(0, Spliterator.SIZED) {
      private Spliterator<E> bound;

      @Override
      public long estimateSize() {
        bound = bound == null ? from.spliterator() : bound;
        return bound.estimateSize();
      }

      @Override
      public boolean tryAdvance(Consumer<? super E> action) {
        return bound != null && bound.tryAdvance(action);
      }

      @Override
      public Spliterator<E> trySplit() {
        return null;
      }
    };
  }

  private static <E> Spliterator<E> growingOnSplit(List<E> from) {
    Spliterator<E> all = from.spliterator();
    return new Spliterators.AbstractSpliterator<>(1, 0) {
      @Override
      public boolean tryAdvance(Consumer<? super E> action) {
        return all.tryAdvance(action);
      }

      @Override
      public Spliterator<E> trySplit() {
        return Spliterators.spliterator(new Object[2], 0);
      }
    };
  }

  /** Its searches for the last occurrence go the wrong way. */
  private static ContractSuite backwardDeque() {
    return Contracts.deque(
            from ->
                new ArrayDeque<>(from) {
                  @Override
                  public boolean removeLastOccurrence(Object item) {
                    return removeFirstOccurrence(item);
                  }
                })
        .sequences(100);
  }

  @Test
  void subinterfacesAndTheirViewsAreChecked() {
    assertThat(failureOf(backwardDeque()))
        .startsWith("Deque check")
        .contains("removeLastOccurrence");
    assertThat(failureOf(Contracts.priorityQueue(ArrayDeque::new).sequences(40)))
        .startsWith("Queue check");
    assertThat(
            failureOf(
                Contracts.navigableSet(
                        from ->
                            new TreeSet<>(from) {
                              @Override
                              public NavigableSet<TrackedValue> headSet(
                                  TrackedValue to, boolean inclusive) {
                                return super.headSet(to, false);
                              }
                            })
                    .sequences(100)))
        .contains("headSet(");
    assertThat(
            failureOf(
                Contracts.navigableMap(
                        from ->
                            new TreeMap<>(from) {
                              @Override
                              public NavigableMap<TrackedValue, TrackedValue> descendingMap() {
                                return new TreeMap<>(super.descendingMap());
                              }
                            })
                    .sequences(100)))
        .containsAnyOf("descendingMap()", "reversed()");
    assertThat(failureOf(Contracts.deque(LinkedList::new).with(Trait.REFUSES_NULL).sequences(10)))
        .contains("expected NullPointerException");
  }

  /** It relies on a field that reading does not restore. */
  private static final class Forgetful extends HashSet<TrackedValue> {
    private static final long serialVersionUID = 1;
    private final transient boolean constructed;

    Forgetful(List<TrackedValue> from) {
      super(from);
      constructed = true;
    }

    @Override
    public boolean isEmpty() {
      return !constructed || super.isEmpty();
    }
  }

  @Test
  void aDeserializedCopyMustKeepTheContract() {
    assertThat(failureOf(Contracts.set(Forgetful::new).with(Trait.SERIALIZABLE).sequences(100)))
        .contains("subject = Contracts.reserialize(subject);", "isEmpty()");
  }

  @Test
  void aWaiverExcusesOneFailureWhileItLasts() {
    backwardDeque().waive("removeLastOccurrence", "known").verify();
    assertThat(failureOf(backwardDeque().waive("exception safety: removeLastOccurrence", "known")))
        .startsWith("Deque check");
    assertThat(
            failureOf(backwardDeque().waive("removeLastOccurrence", "known").waive("pop", "old")))
        .isEqualTo("\"pop\" is waived (old), but no longer fails; remove the waiver");
    assertThatThrownBy(() -> backwardDeque().waive("put", "x"))
        .hasMessageContaining("is no method or check");
    assertThatThrownBy(() -> backwardDeque().waive("pop", " "))
        .hasMessageContaining("only with a reason");
  }

  @Test
  void misuseIsNamed() {
    assertThatThrownBy(() -> Contracts.set(HashSet::new).without("List"))
        .hasMessageContaining("none of the checks [Set, Iterator,");
    assertThatThrownBy(() -> Contracts.iterator(List::iterator).without("Iterator"))
        .hasMessageContaining("nothing would be checked");
    assertThatThrownBy(() -> Contracts.set(HashSet::new).unsupported("put"))
        .hasMessageContaining("\"put\" is none of the optional methods [Iterator.remove, add,");
    assertThatThrownBy(() -> Contracts.list(List.of(1, 1, 2), ArrayList::new))
        .hasMessageContaining("three distinct samples");
    assertThatThrownBy(() -> Contracts.list(ArrayList::new).sequences(0))
        .hasMessageContaining("at least 1");
    assertThat(failureOf(Contracts.list(from -> null))).contains("expected a result, but got null");
  }
}
