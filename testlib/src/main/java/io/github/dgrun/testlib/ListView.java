package io.github.dgrun.testlib;

import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Locale;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** The lists of {@link Views}, and the iterators of all its categories. */
class ListView<E extends @Nullable Object> extends AbstractList<E> {
  enum Category {
    SINGLE_PASS,
    FORWARD,
    BIDIRECTIONAL,
    RANDOM_ACCESS
  }

  static final class Indexed<E extends @Nullable Object> extends ListView<E>
      implements RandomAccess {
    Indexed(List<E> elements) {
      super(elements, Category.RANDOM_ACCESS);
    }
  }

  private final List<E> elements;
  private final Category category;

  ListView(List<E> elements, Category category) {
    this.elements = elements;
    this.category = category;
  }

  @Override
  public int size() {
    return elements.size();
  }

  @Override
  public E get(int index) {
    checkIndex("get", index, size() - 1);
    return elements.get(index);
  }

  @Override
  public E set(int index, E element) {
    checkIndex("set", index, size() - 1);
    return elements.set(index, element);
  }

  @Override
  public void add(int index, E element) {
    throw forbidden("changing the size: add()");
  }

  @Override
  public E remove(int index) {
    throw forbidden("changing the size: remove()");
  }

  @Override
  public List<E> subList(int from, int to) {
    checkIndex("subList", from, size());
    checkIndex("subList", to, size());
    return new Indexed<>(elements.subList(from, to));
  }

  @Override
  public Iterator<E> iterator() {
    return listIterator(0);
  }

  @Override
  public ListIterator<E> listIterator(int index) {
    boolean atAnEnd = index == 0 || (index == size() && category == Category.BIDIRECTIONAL);
    if (!atAnEnd) {
      checkIndex("listIterator", index, size());
    }
    return new Cursor(elements.listIterator(index));
  }

  private void checkIndex(String method, int index, int last) {
    if (category != Category.RANDOM_ACCESS) {
      throw forbidden("access by index: " + method + "(" + index + ")");
    }
    if (index < 0 || index > last) {
      throw forbidden("access out of bounds: " + method + "(" + index + ") with size " + size());
    }
  }

  private AssertionError forbidden(String use) {
    return Views.forbidden(category.name().toLowerCase(Locale.ROOT).replace('_', '-'), use);
  }

  private final class Cursor implements ListIterator<E> {
    private final ListIterator<E> source;

    Cursor(ListIterator<E> source) {
      this.source = source;
    }

    @Override
    public boolean hasNext() {
      return source.hasNext();
    }

    @Override
    public E next() {
      if (!source.hasNext()) {
        throw forbidden("next() at the end");
      }
      return source.next();
    }

    @Override
    public boolean hasPrevious() {
      if (category == Category.SINGLE_PASS || category == Category.FORWARD) {
        throw forbidden("going backwards");
      }
      return source.hasPrevious();
    }

    @Override
    public E previous() {
      if (!hasPrevious()) {
        throw forbidden("previous() at the start");
      }
      return source.previous();
    }

    @Override
    public int nextIndex() {
      return source.nextIndex();
    }

    @Override
    public int previousIndex() {
      return source.previousIndex();
    }

    @Override
    public void set(E element) {
      source.set(element);
    }

    @Override
    public void add(E element) {
      throw forbidden("changing the size: add()");
    }

    @Override
    public void remove() {
      throw forbidden("changing the size: remove()");
    }
  }
}
