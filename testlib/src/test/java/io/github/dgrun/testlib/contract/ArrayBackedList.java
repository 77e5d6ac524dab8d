package io.github.dgrun.testlib.contract;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;

/** A sound list, written as a user would, for subclasses to spoil. */
class ArrayBackedList<E> extends AbstractList<E> {
  Object[] slots = new Object[16];
  int size;

  ArrayBackedList(Collection<? extends E> elements) {
    size = elements.size();
    slots = Arrays.copyOf(elements.toArray(), Math.max(size, slots.length), Object[].class);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  @SuppressWarnings("unchecked")
  public E get(int index) {
    return (E) slots[Objects.checkIndex(index, size)];
  }

  @Override
  public E set(int index, E element) {
    E old = get(index);
    slots[index] = element;
    return old;
  }

  @Override
  public void add(int index, E element) {
    Objects.checkIndex(index, size + 1);
    if (size == slots.length) {
      grow();
    }
    openGap(index);
    slots[index] = element;
    size++;
    modCount++;
  }

  @Override
  public E remove(int index) {
    E old = get(index);
    System.arraycopy(slots, index + 1, slots, index, --size - index);
    modCount++;
    return old;
  }

  void grow() {
    slots = Arrays.copyOf(slots, 2 * size + 1);
  }

  void openGap(int index) {
    System.arraycopy(slots, index, slots, index + 1, size - index);
  }
}
