package io.github.dgrun.testlib.contract;

import io.github.dgrun.testlib.TrackedValue;
import io.github.dgrun.testlib.Tracker;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes the elements, keys and values, and writes them as Java. */
final class Elements {
  private static final int NULL = 4;

  final Tracker tracker = new Tracker();
  private final Subject subject;

  Elements(Subject subject) {
    this.subject = subject;
  }

  /** An element or a key. A tracked one is a new object each time, which exposes {@code ==}. */
  @Nullable Object element(Choices choices) {
    return pick(
        choices.number(),
        subject.samples(),
        subject.has(subject.kind() == Kind.MAP ? Trait.NULL_KEYS : Trait.NULL_ELEMENTS));
  }

  @Nullable Object value(Choices choices) {
    return pick(choices.number(), subject.valueSamples(), subject.has(Trait.NULL_VALUES));
  }

  Map.Entry<Object, Object> entry(Choices choices) {
    return new AbstractMap.SimpleImmutableEntry<>(element(choices), value(choices));
  }

  private @Nullable Object pick(int number, List<Object> samples, boolean nullable) {
    if (nullable && number == NULL) {
      return null;
    }
    return samples.isEmpty()
        ? tracker.value(number, hashOf(number))
        : samples.get(number % samples.size());
  }

  /** Some codes collide, some share only their low bits, and some are negative. */
  private static int hashOf(int number) {
    return switch (number % 8) {
      case 3 -> number - 1;
      case 5 -> Integer.MIN_VALUE + number - 5;
      case 7 -> -number;
      default -> number;
    };
  }

  String source(@Nullable Object argument) {
    if (argument instanceof TrackedValue value && subject.samples().isEmpty()) {
      int number = value.get();
      return "t.value(" + number + (hashOf(number) == number ? "" : ", " + hashOf(number)) + ")";
    } else if (argument == null || argument instanceof Integer || argument instanceof Boolean) {
      return String.valueOf(argument);
    } else if (argument instanceof String text && text.matches("[ -~&&[^\"\\\\]]*")) {
      return '"' + text + '"';
    } else if (subject.samples().contains(argument)) {
      return (subject.kind() == Kind.MAP ? "keys" : "samples")
          + ".get("
          + subject.samples().indexOf(argument)
          + ")";
    } else if (subject.valueSamples().contains(argument)) {
      return "values.get(" + subject.valueSamples().indexOf(argument) + ")";
    }
    return containerSource(argument);
  }

  private String containerSource(Object argument) {
    if (argument instanceof Map.Entry<?, ?> entry) {
      return "new AbstractMap.SimpleEntry<>(" + pair(entry) + ")";
    } else if (argument instanceof Map<?, ?> map) {
      return map.isEmpty()
          ? "new LinkedHashMap<>()"
          : map.entrySet().stream()
              .map(entry -> "put(" + pair(entry) + "); ")
              .collect(Collectors.joining("", "new LinkedHashMap<>() {{ ", "}}"));
    }
    Collection<?> items = (Collection<?>) argument;
    String list =
        items.size() == 1 && items.iterator().next() == null
            ? "Collections.singletonList(null)"
            : items.stream()
                .map(this::source)
                .collect(Collectors.joining(", ", "Arrays.asList(", ")"));
    return argument instanceof Set ? "new LinkedHashSet<>(" + list + ")" : list;
  }

  private String pair(Map.Entry<?, ?> entry) {
    return source(entry.getKey()) + ", " + source(entry.getValue());
  }
}
