package io.github.dgrun.testlib;

import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import org.jspecify.annotations.Nullable;

/** See {@link Views#singlePass}. */
final class SinglePassView<E extends @Nullable Object> extends AbstractCollection<E> {
  private final List<E> elements;
  private @Nullable String firstPass;

  SinglePassView(List<E> elements) {
    this.elements = elements;
  }

  @Override
  public Iterator<E> iterator() {
    if (firstPass != null) {
      throw forbidden("a second pass; the first began at " + firstPass);
    }
    firstPass = Callers.place();
    return new ListView<>(elements, ListView.Category.SINGLE_PASS).iterator();
  }

  @Override
  public int size() {
    throw forbidden("asking for the size");
  }

  @Override
  public boolean add(E element) {
    throw forbidden("changing the size: add()");
  }

  // The inherited forms of the next three ask for the size, which a single pass does not need.

  @Override
  public Spliterator<E> spliterator() {
    return Spliterators.spliteratorUnknownSize(iterator(), Spliterator.ORDERED);
  }

  @Override
  public Object[] toArray() {
    return drain().toArray();
  }

  @Override
  public <T> T[] toArray(T[] array) {
    return drain().toArray(array);
  }

  @Override
  public String toString() {
    return elements.toString();
  }

  private List<E> drain() {
    List<E> copy = new ArrayList<>();
    iterator().forEachRemaining(copy::add);
    return copy;
  }

  private static AssertionError forbidden(String use) {
    return Views.forbidden("single-pass", use);
  }
}
