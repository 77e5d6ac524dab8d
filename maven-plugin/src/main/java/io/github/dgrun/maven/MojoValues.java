package io.github.dgrun.maven;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What Maven put into a mojo's parameters.
 *
 * @param byName by the name of the setting or of Maven's own parameter; null where it is not set
 */
record MojoValues(Map<String, @Nullable Object> byName) {
  boolean isOn(String parameter) {
    return Boolean.TRUE.equals(byName.get(parameter));
  }

  /** Whether the goal has such a parameter. */
  boolean has(String parameter) {
    return byName.containsKey(parameter);
  }

  List<String> texts(String parameter) {
    Object value = byName.get(parameter);
    Stream<?> each = value instanceof List<?> list ? list.stream() : Stream.ofNullable(value);
    return each.filter(Objects::nonNull).map(String::valueOf).toList();
  }

  /** An element that is empty, or names a property that nothing sets, has the empty text. */
  Map<String, String> table(String parameter) {
    Map<String, String> table = new TreeMap<>();
    if (byName.get(parameter) instanceof Map<?, ?> given) {
      given.forEach((name, value) -> table.put(name.toString(), Objects.toString(value, "")));
    }
    return table;
  }
}
