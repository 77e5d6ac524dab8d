package io.github.dgrun.testlib.contract;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The subject of a trial, and the view, the iterator and the spliterators that are still valid. */
final class Variables {
  private final Trial trial;
  private @Nullable Twin<Object> root;

  @Nullable Twin<Collection<Object>> view;

  /** A range of a sorted map, or that map backwards. */
  @Nullable Twin<Map<Object, Object>> submap;

  @Nullable Twin<Iterator<Object>> iterator;
  @Nullable Splits splits;

  /** Whether the iterator was asked for as a ListIterator. Some plain ones are of that type too. */
  boolean goesBothWays;

  /** An iterator that a change has overtaken, and that must now fail fast. */
  @Nullable Twin<Iterator<Object>> overtaken;

  /** After a failed move or forEachRemaining, no contract says what an iterator would remove. */
  boolean positionUnknown;

  Variables(Trial trial) {
    this.trial = trial;
  }

  Twin<Object> root() {
    return Objects.requireNonNull(root);
  }

  @SuppressWarnings("unchecked") // Every element is an Object.
  void create(List<Object> contents) {
    Kind kind = trial.subject.kind();
    Supplier<Object> argument =
        () -> kind == Kind.MAP ? Contents.mapOf(contents) : new ArrayList<>(contents);
    trial.script.note("var subject = create(%s);", argument.get());
    Object made = trial.obtain(trial.subject.factory()::apply, argument.get());
    boolean ordered = trial.subject.has(Trait.INSERTION_ORDER);
    root =
        switch (kind) {
          case COLLECTION -> twin(made, bag(), Twin.Role.BAG, ordered);
          case SET ->
              made instanceof SortedSet<?> sorted
                  ? twin(made, new TreeSet<>(sorted.comparator()), Twin.Role.SET, true)
                  : twin(made, new LinkedHashSet<>(), Twin.Role.SET, ordered);
          case MAP ->
              made instanceof SortedMap<?, ?> sorted
                  ? twin(made, new TreeMap<>(sorted.comparator()), Twin.Role.MAP, true)
                  : twin(made, new LinkedHashMap<>(), Twin.Role.MAP, ordered);
          default -> twin(made, new ArrayList<>(), Twin.Role.LIST, true);
        };
    root = root.declaredAs(trial.subject.refinement().type(kind));
    refillModel(contents);
    if (kind == Kind.ITERATOR || kind == Kind.LIST_ITERATOR) {
      List<Object> model = (List<Object>) root.model();
      iterator =
          new Twin<>(
              "subject",
              (Iterator<Object>) made,
              kind == Kind.ITERATOR ? model.iterator() : model.listIterator(),
              Twin.Role.LIST,
              true,
              null);
    } else if (kind == Kind.SPLITERATOR) {
      splits = new Splits(trial, "subject", (Spliterator<?>) made, new Contents(contents, true));
    }
  }

  private Collection<Object> bag() {
    if (trial.subject.priority().isPresent()) {
      return new PriorityQueue<>(trial.subject.priority().get());
    }
    return trial.subject.refinement() == Refinement.NONE ? new ArrayList<>() : queue();
  }

  @SuppressWarnings("JdkObsolete") // It is the JDK's one deque that holds null.
  private static Deque<Object> queue() {
    return new LinkedList<>();
  }

  /** Goes on with another object that should have the same contents. */
  void replaceSubject(Object copy) {
    Twin<Object> old = root();
    root = twin(copy, old.model(), old.role(), old.ordered()).declaredAs(old.declared());
    closeAll();
  }

  private static Twin<Object> twin(Object subject, Object model, Twin.Role role, boolean ordered) {
    return new Twin<>("subject", subject, model, role, ordered, null);
  }

  @SuppressWarnings("unchecked") // Every element is an Object.
  void refillModel(List<Object> contents) {
    if (root().role() == Twin.Role.MAP) {
      map().model().clear();
      map().model().putAll(Contents.mapOf(contents));
    } else {
      Collection<Object> model = (Collection<Object>) root().model();
      model.clear();
      model.addAll(contents);
    }
  }

  Twin<Map<Object, Object>> map() {
    return root().as(Map.class);
  }

  /** The map to call: mostly the submap, if there is one. */
  Twin<Map<Object, Object>> map(Choices choices) {
    return submap == null || choices.below(8) == 7 ? map() : submap;
  }

  /** The collection to call: mostly the view if there is one, and always a view of a map. */
  Twin<Collection<Object>> collection(Choices choices) {
    int choice = choices.below(12);
    if (root().role() == Twin.Role.MAP) {
      return view == null ? MapOperations.openView(trial, choice % 3, choices) : view;
    }
    return view == null || choice >= 10 ? root().as(Collection.class) : view;
  }

  /** Declares a variable for what a call on the source returns. */
  @SuppressWarnings("unchecked") // The call gives the same interface on both sides.
  <S, T> Twin<T> open(
      String stem,
      Twin<S> source,
      String text,
      Outcome.Call<S> call,
      T model,
      Twin.Role role,
      @Nullable Object... arguments) {
    String name = trial.script.variable(stem);
    trial.script.step("var " + name + " = " + source.name() + "." + text + ";", arguments);
    return new Twin<>(
        name, (T) trial.obtain(call, source.subject()), model, role, source.ordered(), source);
  }

  /** An iterator at its end need not notice a change. */
  boolean iteratorHasNext() {
    return iterator != null && iterator.model().hasNext();
  }

  /** An item that the collection could hold. */
  @Nullable Object item(Twin<?> collection, Choices choices) {
    return switch (collection.role()) {
      case VALUES -> trial.elements.value(choices);
      case ENTRIES -> entry(choices);
      default -> trial.elements.element(choices);
    };
  }

  /** A key and a value that are drawn apart are seldom a pair that the map holds. */
  private Map.Entry<Object, Object> entry(Choices choices) {
    Map.Entry<Object, Object> drawn = trial.elements.entry(choices);
    Map<Object, Object> model = map().model();
    return choices.below(2) == 1 && model.containsKey(drawn.getKey())
        ? new AbstractMap.SimpleImmutableEntry<>(drawn.getKey(), model.get(drawn.getKey()))
        : drawn;
  }

  /** Forgets what a change may have made invalid. Even one that did nothing may count as one. */
  void changedThrough(Twin<?> twin, boolean overtakes) {
    splits = null;
    overtaken = null;
    if (iterator != null && !twin.isOrComesFrom(iterator)) {
      if (overtakes && trial.subject.has(Trait.FAIL_FAST)) {
        overtaken = iterator;
      }
      iterator = null;
    }
    if (view != null && view.role() == Twin.Role.LIST && !twin.isOrComesFrom(view)) {
      view = null;
    }
  }

  void closeAll() {
    submap = null;
    view = null;
    iterator = null;
    overtaken = null;
    splits = null;
  }
}
