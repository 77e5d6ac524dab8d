package io.github.dgrun.testlib;

import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** See {@link Views#sink}. */
final class SinkView<E extends @Nullable Object> extends AbstractCollection<E> {
  private final Collection<? super E> target;

  SinkView(Collection<? super E> target) {
    this.target = target;
  }

  @Override
  public boolean add(E element) {
    return target.add(element);
  }

  @Override
  public Iterator<E> iterator() {
    throw Views.forbidden("write-only", "reading or removing elements");
  }

  @Override
  public int size() {
    throw Views.forbidden("write-only", "asking for the size");
  }

  @Override
  public String toString() {
    return "a write-only view";
  }
}
