package io.github.dgrun.testlib.contract;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The methods that ordered collections and maps have from Java 21 on. This library is built for 17,
 * so they are called by name; on an older JDK there are none.
 */
final class SequencedOperations {
  private static final Optional<Class<?>> SEQUENCED_COLLECTION = find("SequencedCollection");
  private static final Optional<Class<?>> SEQUENCED_MAP = find("SequencedMap");

  /** Stands for the result of an optional method that the subject does not have. */
  private static final Object REFUSED = "UnsupportedOperationException";

  static final List<Operation> COLLECTION =
      SEQUENCED_COLLECTION.map(SequencedOperations::ofCollection).orElse(List.of());

  static final List<Operation> MAP =
      SEQUENCED_MAP.map(SequencedOperations::ofMap).orElse(List.of());

  private SequencedOperations() {}

  private static Optional<Class<?>> find(String name) {
    return Optional.ofNullable(Class.forName(List.class.getModule(), "java.util." + name));
  }

  /** A subject that lacks {@code add} or {@code remove} lacks them at its ends too. */
  private static List<Operation> ofCollection(Class<?> type) {
    return List.of(
        Operation.reads("getFirst", onCollection(type, "getFirst", 0)),
        Operation.reads("getLast", onCollection(type, "getLast", 0)),
        Operation.reads("reversed", onCollection(type, "reversed", 0)),
        Operation.changesOne("addFirst", onCollection(type, "addFirst", 1)).optionalAs("add"),
        Operation.changesOne("addLast", onCollection(type, "addLast", 1)).optionalAs("add"),
        Operation.changesOne("removeFirst", onCollection(type, "removeFirst", 0))
            .optionalAs("remove"),
        Operation.changesOne("removeLast", onCollection(type, "removeLast", 0))
            .optionalAs("remove"),
        Operation.changesOne(
                "reversed", (trial, choices) -> removeThroughReversed(type, trial, choices))
            .optionalAs("remove"));
  }

  private static List<Operation> ofMap(Class<?> type) {
    return Kind.join(
        Stream.of(
                "firstEntry",
                "lastEntry",
                "reversed",
                "sequencedKeySet",
                "sequencedValues",
                "sequencedEntrySet")
            .map(name -> Operation.reads(name, onMap(type, name, 0)))
            .toList(),
        List.of(
            Operation.changesOne("putFirst", onMap(type, "putFirst", 2)).optionalAs("put"),
            Operation.changesOne("putLast", onMap(type, "putLast", 2)).optionalAs("put"),
            Operation.changesOne("pollFirstEntry", onMap(type, "pollFirstEntry", 0))
                .optionalAs("remove"),
            Operation.changesOne("pollLastEntry", onMap(type, "pollLastEntry", 0))
                .optionalAs("remove")));
  }

  private static BiConsumer<Trial, Choices> onCollection(Class<?> type, String name, int arity) {
    return (trial, choices) -> {
      Twin<Collection<Object>> twin = trial.variables.collection(choices);
      if (arity == 0) {
        call(trial, twin, type, name);
      } else if (trial.subject.kind() != Kind.MAP) {
        call(trial, twin, type, name, trial.variables.item(twin, choices));
      }
    };
  }

  private static BiConsumer<Trial, Choices> onMap(Class<?> type, String name, int arity) {
    return (trial, choices) -> {
      if (arity == 0) {
        call(trial, trial.variables.map(choices), type, name);
      } else {
        call(
            trial,
            trial.variables.map(choices),
            type,
            name,
            trial.elements.element(choices),
            trial.elements.value(choices));
      }
    };
  }

  private static <T> void call(
      Trial trial, Twin<T> twin, Class<?> type, String name, @Nullable Object... arguments) {
    if (!isSequenced(twin, type)) {
      return;
    }
    String text = name + List.of("()", "(%s)", "(%s, %s)").get(arguments.length);
    Outcome.Call<T> call = side -> invoke(type, name, side, arguments);
    if (name.equals("reversed") || name.startsWith("sequenced")) {
      trial.call(
          twin,
          side -> new Contents(Contents.itemsOf(Objects.requireNonNull(call.on(side))), true),
          text);
    } else if (twin.role() == Twin.Role.LIST || name.matches("get.*|(first|last)Entry")) {
      trial.call(twin, call, text, arguments);
    } else {
      ifSupported(trial, twin, call, text, arguments);
    }
  }

  /** A reversed view need not take changes, but one that it takes must reach the subject. */
  private static void removeThroughReversed(Class<?> type, Trial trial, Choices choices) {
    Twin<Collection<Object>> twin = trial.variables.collection(choices);
    if (isSequenced(twin, type)) {
      ifSupported(
          trial,
          twin,
          side -> invoke(type, "removeFirst", invoke(type, "reversed", side)),
          "reversed().removeFirst()");
    }
  }

  private static boolean isSequenced(Twin<?> twin, Class<?> type) {
    return twin.ordered() && type.isInstance(twin.subject()) && type.isInstance(twin.model());
  }

  /** The interfaces' own defaults refuse some of these changes, so a subject may. */
  private static <T> void ifSupported(
      Trial trial, Twin<T> twin, Outcome.Call<T> call, String text, @Nullable Object... arguments) {
    trial.statement(
        twin,
        side -> {
          try {
            return call.on(side);
          } catch (UnsupportedOperationException e) {
            return REFUSED;
          }
        },
        model -> REFUSED.equals(trial.lastResult()) ? REFUSED : call.on(model),
        twin.name() + "." + text + ";",
        arguments);
  }

  private static @Nullable Object invoke(
      Class<?> type, String name, @Nullable Object target, @Nullable Object... arguments) {
    Class<?>[] parameters = Stream.of(arguments).map(any -> Object.class).toArray(Class<?>[]::new);
    try {
      Method method = type.getMethod(name, parameters);
      Object result = method.invoke(target, arguments);
      return method.getReturnType() == void.class ? Outcome.NOTHING : result;
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot call " + name, e);
    }
  }
}
