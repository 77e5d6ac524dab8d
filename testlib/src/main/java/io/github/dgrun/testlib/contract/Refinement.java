package io.github.dgrun.testlib.contract;

import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.SortedMap;
import java.util.SortedSet;

/** A subinterface of a {@link Kind}'s interface, whose methods get checks of their own. */
enum Refinement {
  NONE,
  QUEUE,
  DEQUE,
  SORTED,
  NAVIGABLE;

  /** Its operations that neither open a view nor belong to one. */
  List<Operation> operations(Kind kind) {
    return switch (this) {
      case NONE -> List.of();
      case QUEUE -> QueueOperations.QUEUE;
      case DEQUE -> Kind.join(QueueOperations.QUEUE, QueueOperations.DEQUE);
      case SORTED, NAVIGABLE ->
          kind == Kind.MAP ? SortedOperations.ofMap(this) : SortedOperations.ofSet(this);
    };
  }

  /** Those that open a part of the subject, or the subject backwards. */
  List<Operation> views(Kind kind) {
    if (this != SORTED && this != NAVIGABLE) {
      return List.of();
    }
    return kind == Kind.MAP ? SortedViews.ofMap(this) : SortedViews.ofSet(this);
  }

  Class<?> type(Kind kind) {
    return switch (this) {
      case NONE -> Object.class;
      case QUEUE -> Queue.class;
      case DEQUE -> Deque.class;
      case SORTED -> kind == Kind.MAP ? SortedMap.class : SortedSet.class;
      case NAVIGABLE -> kind == Kind.MAP ? NavigableMap.class : NavigableSet.class;
    };
  }
}
