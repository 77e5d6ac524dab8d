package io.github.dgrun.internal.tcl.regex;

import java.util.Arrays;

/** A growing stack of unboxed numbers. */
final class IntStack {
  private int[] values = new int[16];
  private int size;

  void push(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  int pop() {
    return values[--size];
  }

  int size() {
    return size;
  }

  void truncate(int newSize) {
    size = newSize;
  }

  void sortFrom(int start) {
    Arrays.sort(values, start, size);
  }

  int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
