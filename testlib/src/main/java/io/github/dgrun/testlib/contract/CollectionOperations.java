package io.github.dgrun.testlib.contract;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The methods of {@link Collection} and {@link List}, on a subject or on a view of it. */
final class CollectionOperations {
  private static final Comparator<Object> WITH_TIES =
      Comparator.comparing(x -> Objects.hashCode(x) & 3);

  static final List<Operation> COLLECTION =
      List.of(
          Operation.reads("size", plain("size()", Collection::size)),
          Operation.reads("isEmpty", plain("isEmpty()", Collection::isEmpty)),
          Operation.reads("contains", withItem("contains(%s)", Collection::contains)),
          Operation.reads("containsAll", withItems("containsAll(%s)", Collection::containsAll)),
          Operation.reads(
              "forEach", traversal("forEach(System.out::println)", Collection::forEach)),
          Operation.reads(
              "stream",
              traversal(
                  "stream().forEachOrdered(System.out::println)",
                  (side, sink) -> side.stream().forEachOrdered(sink))),
          Operation.reads(
              "toArray",
              traversal("toArray()", (side, sink) -> Arrays.asList(side.toArray()).forEach(sink))),
          Operation.reads("toArray", CollectionOperations::toGivenArray),
          Operation.reads("toArray", CollectionOperations::overwriteArray),
          Operation.reads("equals", CollectionOperations::equalsOther),
          Operation.reads("hashCode", CollectionOperations::hash),
          Operation.changesOne("add", unlessOfMap(withItem("add(%s)", Collection::add))),
          Operation.changesOne("add", unlessOfMap(withItem("add(%s)", Collection::add))),
          Operation.changesOne("remove", CollectionOperations::remove),
          Operation.changesMany("addAll", unlessOfMap(withItems("addAll(%s)", Collection::addAll))),
          Operation.changesMany("removeAll", withItems("removeAll(%s)", Collection::removeAll)),
          Operation.changesMany("retainAll", withItems("retainAll(%s)", Collection::retainAll)),
          Operation.changesMany(
              "removeIf",
              withItems("removeIf(%s::contains)", (side, items) -> side.removeIf(items::contains))),
          Operation.changesMany("clear", plain("clear()", Outcome.doing(Collection::clear))));

  static final List<Operation> LIST =
      List.of(
          Operation.reads("get", atIndex("get(#)", (side, at) -> side.get(at.index()))),
          Operation.reads("indexOf", atIndex("indexOf(%s)", (side, at) -> side.indexOf(at.item()))),
          Operation.reads(
              "lastIndexOf", atIndex("lastIndexOf(%s)", (side, at) -> side.lastIndexOf(at.item()))),
          Operation.changesOne(
              "set", atIndex("set(#, %s)", (side, at) -> side.set(at.index(), at.item()))),
          Operation.changesOne(
              "add",
              atIndex(
                  "add(#, %s)",
                  (side, at) -> {
                    side.add(at.index(), at.item());
                    return Outcome.NOTHING;
                  })),
          Operation.changesOne(
              "remove", atIndex("remove(#)", (side, at) -> side.remove(at.index()))),
          Operation.changesMany("addAll", CollectionOperations::insertAll),
          Operation.changesMany("replaceAll", CollectionOperations::replaceAll),
          new Operation(
              "sort",
              Operation.Effect.SORTS,
              atIndex(
                  "sort(Comparator.comparing(x -> Objects.hashCode(x) & 3))",
                  (side, at) -> {
                    side.sort(WITH_TIES);
                    return Outcome.NOTHING;
                  })));

  static final Operation SUB_LIST = Operation.reads("subList", CollectionOperations::subList);

  private record At(int index, @Nullable Object item) {}

  private CollectionOperations() {}

  private static BiConsumer<Trial, Choices> plain(
      String text, Outcome.Call<Collection<Object>> call) {
    return (trial, choices) -> trial.call(trial.variables.collection(choices), call, text);
  }

  private static BiConsumer<Trial, Choices> withItem(
      String text, BiFunction<Collection<Object>, Object, Object> call) {
    return (trial, choices) -> {
      Twin<Collection<Object>> twin = trial.variables.collection(choices);
      Object item = trial.variables.item(twin, choices);
      trial.call(twin, side -> call.apply(side, item), text, item);
    };
  }

  private static BiConsumer<Trial, Choices> withItems(
      String text, BiFunction<Collection<Object>, List<Object>, Object> call) {
    return (trial, choices) -> {
      Twin<Collection<Object>> twin = trial.variables.collection(choices);
      List<Object> items = choices.several(each -> trial.variables.item(twin, each));
      trial.call(twin, side -> call.apply(side, items), text, items);
    };
  }

  private static BiConsumer<Trial, Choices> traversal(
      String text, BiConsumer<Collection<Object>, Consumer<Object>> call) {
    return (trial, choices) -> {
      Twin<Collection<Object>> twin = trial.variables.collection(choices);
      trial.call(twin, side -> Contents.of(twin.ordered(), sink -> call.accept(side, sink)), text);
    };
  }

  private static BiConsumer<Trial, Choices> atIndex(
      String text, BiFunction<List<Object>, At, Object> call) {
    return (trial, choices) -> {
      Twin<List<Object>> twin = list(trial, choices);
      At at = new At(choices.index(twin.model().size()), trial.elements.element(choices));
      trial.call(
          twin,
          side -> call.apply(side, at),
          text.replace("#", Integer.toString(at.index())),
          at.item());
    };
  }

  /** Most maps refuse to add through a view, and the concurrent ones do not. */
  private static BiConsumer<Trial, Choices> unlessOfMap(BiConsumer<Trial, Choices> body) {
    return (trial, choices) -> {
      if (trial.subject.kind() != Kind.MAP) {
        body.accept(trial, choices);
      }
    };
  }

  static Twin<List<Object>> list(Trial trial, Choices choices) {
    return trial.variables.collection(choices).as(List.class);
  }

  private static void remove(Trial trial, Choices choices) {
    Twin<Collection<Object>> twin = trial.variables.collection(choices);
    Object item = trial.variables.item(twin, choices);
    String cast = item instanceof Integer ? "(Object) (" : "";
    trial.statement(
        twin,
        side -> side.remove(item),
        model -> removeFromModel(trial, twin, item),
        twin.name() + ".remove(" + cast + "%s" + (cast.isEmpty() ? ");" : "));"),
        item);
  }

  /** An unordered map may remove any of the keys that have a value, so the model asks which. */
  static boolean removeFromModel(
      Trial trial, Twin<Collection<Object>> twin, @Nullable Object item) {
    if (twin.role() == Twin.Role.VALUES && !twin.ordered()) {
      Twin<Map<Object, Object>> map = trial.variables.map();
      for (Map.Entry<Object, Object> entry : map.model().entrySet()) {
        if (Objects.equals(entry.getValue(), item)
            && Boolean.FALSE.equals(
                Outcome.of(side -> side.containsKey(entry.getKey()), map.subject()).value())) {
          return map.model().keySet().remove(entry.getKey());
        }
      }
    }
    return twin.model().remove(item);
  }

  private static void toGivenArray(Trial trial, Choices choices) {
    Twin<Collection<Object>> twin = trial.variables.collection(choices);
    int size = twin.model().size();
    int length = Math.max(0, choices.index(size + 1));
    trial.call(
        twin,
        side -> {
          Object[] given = Collections.nCopies(length, "x").toArray();
          Object[] array = side.toArray(given);
          // What follows the null that ends the elements is not specified.
          List<Object> start = Arrays.asList(array).subList(0, Math.min(array.length, size + 1));
          return List.of(
              array == given ? "the given array" : "a new array",
              Contents.of(twin.ordered(), start::forEach));
        },
        "toArray(Collections.nCopies(" + length + ", \"x\").toArray())");
  }

  /** The array is the caller's, so this must leave the collection as it was. */
  private static void overwriteArray(Trial trial, Choices choices) {
    Twin<Collection<Object>> twin = trial.variables.collection(choices);
    Outcome.Call<Collection<Object>> call =
        Outcome.doing(side -> Arrays.fill(side.toArray(), null));
    trial.statement(twin, call, call, "Arrays.fill(" + twin.name() + ".toArray(), null);");
  }

  private static boolean definesEquals(Twin<?> twin) {
    return twin.role() != Twin.Role.BAG && twin.role() != Twin.Role.VALUES;
  }

  private static void hash(Trial trial, Choices choices) {
    Twin<Collection<Object>> twin = trial.variables.collection(choices);
    if (definesEquals(twin)) {
      trial.call(twin, Collection::hashCode, "hashCode()");
    }
  }

  /** Compares with a copy, or with a near miss. */
  @SuppressWarnings("UndefinedEquals") // Only lists and sets get here.
  private static void equalsOther(Trial trial, Choices choices) {
    Twin<Collection<Object>> twin = trial.variables.collection(choices);
    if (!definesEquals(twin)) {
      return;
    }
    List<Object> items = Contents.itemsOf(twin.model());
    int miss = choices.below(8);
    if ((miss == 1 || miss == 2) && !items.isEmpty()) {
      items.remove(choices.below(items.size()));
    }
    if (miss == 2 || miss == 3) {
      items.add(trial.variables.item(twin, choices));
    } else if (miss == 4) {
      Collections.reverse(items);
    }
    boolean asList = (twin.role() == Twin.Role.LIST) != (miss == 5);
    Collection<Object> other = miss == 6 ? null : asList ? items : new LinkedHashSet<>(items);
    trial.call(twin, side -> side.equals(other), "equals(%s)", other);
  }

  private static void insertAll(Trial trial, Choices choices) {
    Twin<List<Object>> twin = list(trial, choices);
    int index = choices.index(twin.model().size());
    List<Object> items = choices.several(trial.elements::element);
    trial.call(twin, side -> side.addAll(index, items), "addAll(" + index + ", %s)", items);
  }

  private static void replaceAll(Trial trial, Choices choices) {
    Twin<List<Object>> twin = list(trial, choices);
    Object from = trial.elements.element(choices);
    Object to = trial.elements.element(choices);
    trial.call(
        twin,
        Outcome.doing(side -> side.replaceAll(x -> Objects.equals(x, from) ? to : x)),
        "replaceAll(x -> Objects.equals(x, %s) ? %s : x)",
        from,
        to);
  }

  private static void subList(Trial trial, Choices choices) {
    Twin<List<Object>> twin = list(trial, choices);
    int one = choices.index(twin.model().size());
    int other = choices.index(twin.model().size());
    // For a backward range the JDK's own lists differ in what they throw.
    int from = Math.min(one, other);
    int to = Math.max(one, other);
    String text = "subList(" + from + ", " + to + ")";
    if (from < 0 || to > twin.model().size()) {
      trial.call(twin, side -> side.subList(from, to), text);
    } else {
      trial.variables.view =
          trial.variables.open(
              "view",
              twin,
              text,
              side -> side.subList(from, to),
              twin.model().subList(from, to),
              Twin.Role.LIST);
    }
  }
}
