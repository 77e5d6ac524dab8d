package io.github.dgrun.testlib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ViewsTest {
  private final List<Integer> list = new ArrayList<>(List.of(1, 2, 3, 4));

  @Test
  void singlePassAllowsOnePassOfAnyKind() {
    assertThat(new ArrayList<>(Views.singlePass(list))).isEqualTo(list);
    assertThat(Views.singlePass(list).stream().toList()).isEqualTo(list);
    Collection<Integer> view = Views.singlePass(list);
    assertThat(Collections.min(view)).isOne();
    assertThat(Failures.messageOf(() -> Collections.max(view)))
        .startsWith(
            "a single-pass view forbids a second pass; the first began at java.util.Collections.min(");
    assertThat(Failures.messageOf(view::size))
        .isEqualTo("a single-pass view forbids asking for the size");
    assertThat(Failures.messageOf(() -> Views.singlePass(List.of()).iterator().next()))
        .endsWith("next() at the end");
  }

  @Test
  void forwardGoesOnlyForwards() {
    List<Integer> view = Views.forward(list);
    view.replaceAll(n -> n * 2);
    assertThat(view.stream().toList()).isEqualTo(list).containsExactly(2, 4, 6, 8);
    assertThat(Failures.messageOf(() -> view.get(1)))
        .isEqualTo("a forward view forbids access by index: get(1)");
    assertThat(Failures.messageOf(() -> view.lastIndexOf(2))).endsWith("listIterator(4)");
    assertThat(Failures.messageOf(() -> view.listIterator().previous()))
        .endsWith("going backwards");
    assertThat(Failures.messageOf(() -> view.removeIf(n -> true)))
        .endsWith("changing the size: remove()");
  }

  @Test
  void bidirectionalStartsAtEitherEnd() {
    List<Integer> view = Views.bidirectional(list);
    assertThat(view.lastIndexOf(2)).isOne();
    assertThat(view instanceof RandomAccess).isFalse();
    assertThat(Failures.messageOf(() -> view.listIterator(2)))
        .isEqualTo("a bidirectional view forbids access by index: listIterator(2)");
    assertThat(Failures.messageOf(() -> view.listIterator().previous()))
        .endsWith("previous() at the start");
  }

  @Test
  void randomAccessKeepsToItsBounds() {
    List<Integer> view = Views.randomAccess(list);
    Collections.reverse(view.subList(1, 4));
    assertThat(list).containsExactly(1, 4, 3, 2);
    assertThat(view instanceof RandomAccess).isTrue();
    assertThat(Failures.messageOf(() -> view.get(4)))
        .isEqualTo("a random-access view forbids access out of bounds: get(4) with size 4");
    assertThat(Failures.messageOf(() -> view.add(5))).endsWith("changing the size: add()");
  }

  @Test
  void aSinkCannotBeRead() {
    Collection<Integer> sink = Views.sink(list);
    sink.addAll(List.of(5, 6));
    assertThat(list).endsWith(5, 6);
    assertThat(Failures.messageOf(() -> sink.contains(5)))
        .isEqualTo("a write-only view forbids reading or removing elements");
  }

  @Test
  void aSpliteratorGivesOnlyWhatItStates() {
    assertThat(Views.stream(list, 0).toList())
        .containsExactlyInAnyOrderElementsOf(list)
        .isNotEqualTo(list);
    assertThat(Views.spliterator(list, Spliterator.ORDERED).estimateSize())
        .isEqualTo(Long.MAX_VALUE);
    Spliterator<Integer> sized = Views.spliterator(list, Spliterator.SIZED);
    assertThat(sized.getExactSizeIfKnown()).isEqualTo(4);
    assertThat(sized.trySplit().getExactSizeIfKnown()).isEqualTo(-1);
    assertThatThrownBy(sized::getComparator).isInstanceOf(IllegalStateException.class);
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        0,
        Spliterator.SIZED,
        Spliterator.SIZED | Spliterator.SUBSIZED,
        Spliterator.SORTED | Spliterator.DISTINCT
      })
  void parallelStreamsSeeEveryElement(int more) {
    List<Integer> many = IntStream.range(0, 101).boxed().toList();
    assertThat(Views.stream(many, Spliterator.ORDERED | more).parallel().toList()).isEqualTo(many);
  }

  @Test
  void refusesAFalseClaim() {
    assertThatThrownBy(() -> Views.stream(List.of(2, 1), Spliterator.ORDERED | Spliterator.SORTED))
        .hasMessageContaining("not in their natural order");
    assertThatThrownBy(() -> Views.stream(List.of(1, 1), Spliterator.DISTINCT))
        .hasMessageContaining("two elements are equal");
    assertThatThrownBy(() -> Views.stream(Arrays.asList(1, null), Spliterator.NONNULL))
        .hasMessageContaining("an element is null");
    assertThatThrownBy(() -> Views.stream(list, Spliterator.SUBSIZED))
        .hasMessage("SUBSIZED needs SIZED");
  }
}
