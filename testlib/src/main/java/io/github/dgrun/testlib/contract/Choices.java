package io.github.dgrun.testlib.contract;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns a step's numbers into its arguments. Smaller numbers give simpler arguments. */
final class Choices {
  static final int NUMBERS_IN_A_STEP = 12;
  private static final int LONG_ARGUMENT = 24;

  private final List<Integer> numbers;
  private final int variety;
  private int used;

  Choices(List<Integer> numbers, int variety) {
    this.numbers = numbers;
    this.variety = variety;
  }

  int below(int bound) {
    return numbers.get(used++ % numbers.size()) % bound;
  }

  /** The number of an element. */
  int number() {
    return below(variety);
  }

  /** An index, often at an edge or just outside. */
  int index(int size) {
    int inside = below(size + 1);
    return switch (below(12)) {
      case 1, 2 -> size - 1;
      case 3, 4 -> size;
      case 5 -> 0;
      case 10 -> size + 1;
      case 11 -> -1;
      default -> inside;
    };
  }

  /** A few items, or now and then enough to make a subject grow more than once. */
  List<Object> several(Function<Choices, @Nullable Object> item) {
    int count = below(16);
    List<Object> items = new ArrayList<>();
    for (int i = 0; i < (count == 15 ? LONG_ARGUMENT : count % 4); i++) {
      items.add(item.apply(this));
    }
    return Collections.unmodifiableList(items);
  }
}
