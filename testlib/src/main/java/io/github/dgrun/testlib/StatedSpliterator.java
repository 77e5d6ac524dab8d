package io.github.dgrun.testlib;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** See {@link Views#spliterator}. */
final class StatedSpliterator<E extends @Nullable Object> implements Spliterator<E> {
  private static final int KNOWN =
      ORDERED | DISTINCT | SORTED | SIZED | NONNULL | IMMUTABLE | CONCURRENT | SUBSIZED;

  private final List<E> elements;
  private int characteristics;
  private int next;

  private StatedSpliterator(List<E> elements, int characteristics) {
    this.elements = elements;
    this.characteristics = characteristics;
  }

  static <E extends @Nullable Object> Spliterator<E> of(List<E> elements, int characteristics) {
    List<E> copy = new ArrayList<>(elements);
    StatedSpliterator<E> result = new StatedSpliterator<>(copy, characteristics);
    result.checkClaims();
    if (!result.hasCharacteristics(ORDERED)) {
      // Sattolo's shuffle moves every element, so no list comes out in its own order by luck.
      Random random = new Random(1);
      for (int i = copy.size() - 1; i > 0; i--) {
        Collections.swap(copy, i, random.nextInt(i));
      }
    }
    return result;
  }

  private void checkClaims() {
    require((characteristics & ~KNOWN) == 0, "unknown characteristics: " + characteristics);
    require(!hasCharacteristics(SORTED) || hasCharacteristics(ORDERED), "SORTED needs ORDERED");
    require(!hasCharacteristics(SUBSIZED) || hasCharacteristics(SIZED), "SUBSIZED needs SIZED");
    require(
        !hasCharacteristics(CONCURRENT | SIZED) && !hasCharacteristics(CONCURRENT | IMMUTABLE),
        "CONCURRENT excludes SIZED and IMMUTABLE");
    require(
        !hasCharacteristics(NONNULL) || !elements.contains(null),
        "NONNULL is stated, but an element is null");
    require(
        !hasCharacteristics(DISTINCT) || new HashSet<>(elements).size() == elements.size(),
        "DISTINCT is stated, but two elements are equal");
    require(
        !hasCharacteristics(SORTED) || elements.stream().sorted().toList().equals(elements),
        "SORTED is stated, but the elements are not in their natural order");
  }

  private static void require(boolean condition, String complaint) {
    if (!condition) {
      throw new IllegalArgumentException(complaint);
    }
  }

  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    Objects.requireNonNull(action);
    if (next == elements.size()) {
      return false;
    }
    action.accept(elements.get(next++));
    return true;
  }

  @Override
  public @Nullable Spliterator<E> trySplit() {
    int start = next;
    next += (elements.size() - next) / 2;
    if (next == start) {
      return null;
    }
    if (!hasCharacteristics(SUBSIZED)) {
      characteristics &= ~SIZED;
    }
    return new StatedSpliterator<>(elements.subList(start, next), characteristics);
  }

  @Override
  public long estimateSize() {
    return hasCharacteristics(SIZED) ? elements.size() - next : Long.MAX_VALUE;
  }

  @Override
  public int characteristics() {
    return characteristics;
  }

  @Override
  public @Nullable Comparator<? super E> getComparator() {
    if (!hasCharacteristics(SORTED)) {
      throw new IllegalStateException("this spliterator is not SORTED");
    }
    return null;
  }
}
