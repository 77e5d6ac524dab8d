package io.github.dgrun.testlib;

import java.util.Collection;
import java.util.List;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Collections that allow only one category of access, to show that an algorithm needs no more.
 *
 * <pre>{@code
 * verify(Collections.max(Views.singlePass(List.of(1, 3, 2))) == 3);
 *
 * Views.forward(List.of(1, 2)).get(1);
 * // AssertionError: a forward view forbids access by index: get(1)
 * }</pre>
 *
 * <p>A forbidden use throws {@link AssertionError}, so a subject cannot catch it as an ordinary
 * exception. Stepping past either end is forbidden everywhere. The list views write through to the
 * given list with {@code set}, and never change its size.
 */
public final class Views {
  private Views() {}

  /**
   * Can be iterated once. Its size is unknown, so {@code size} and {@code isEmpty} are forbidden.
   */
  public static <E extends @Nullable Object> Collection<E> singlePass(List<E> elements) {
    return new SinglePassView<>(elements);
  }

  /** Can be iterated any number of times, from the start and forwards. */
  public static <E extends @Nullable Object> List<E> forward(List<E> elements) {
    return new ListView<>(elements, ListView.Category.FORWARD);
  }

  /** Can be iterated from either end in either direction, but not reached by index. */
  public static <E extends @Nullable Object> List<E> bidirectional(List<E> elements) {
    return new ListView<>(elements, ListView.Category.BIDIRECTIONAL);
  }

  /** Allows any access within its bounds, and is {@link RandomAccess}. */
  public static <E extends @Nullable Object> List<E> randomAccess(List<E> elements) {
    return new ListView.Indexed<>(elements);
  }

  /** Passes {@code add} and {@code addAll} on to the target, and forbids reading. */
  public static <E extends @Nullable Object> Collection<E> sink(Collection<? super E> target) {
    return new SinkView<>(target);
  }

  /**
   * A spliterator with exactly these characteristics, which gives nothing that it does not promise.
   * Without {@code ORDERED} the elements come in another order, the same on every run. Without
   * {@code SIZED} the size is unknown, and without {@code SUBSIZED} so are the sizes after a split.
   *
   * @throws IllegalArgumentException if the elements or the other characteristics contradict one of
   *     the characteristics; {@code SORTED} means the natural order
   */
  public static <E extends @Nullable Object> Spliterator<E> spliterator(
      List<E> elements, int characteristics) {
    return StatedSpliterator.of(elements, characteristics);
  }

  /** A sequential stream over {@link #spliterator}. */
  public static <E extends @Nullable Object> Stream<E> stream(
      List<E> elements, int characteristics) {
    return StreamSupport.stream(spliterator(elements, characteristics), false);
  }

  static AssertionError forbidden(String category, String use) {
    return new AssertionError("a " + category + " view forbids " + use);
  }
}
