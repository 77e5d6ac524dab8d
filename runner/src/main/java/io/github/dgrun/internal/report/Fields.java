package io.github.dgrun.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.dgrun.internal.support.CannotRunException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A JSON object on a line of a file. A member that is missing or wrong is an error there. */
record Fields(Path file, int line, JsonNode node) {
  boolean has(String name) {
    return node.hasNonNull(name);
  }

  String text(String name) {
    return member(name, JsonNode::isTextual, "text").asText();
  }

  Optional<String> optionalText(String name) {
    return has(name) ? Optional.of(text(name)) : Optional.empty();
  }

  int number(String name) {
    return member(name, value -> value.isInt(), "a whole number").asInt();
  }

  OptionalInt optionalNumber(String name) {
    return has(name) ? OptionalInt.of(number(name)) : OptionalInt.empty();
  }

  Duration millis(String name) {
    return Duration.ofMillis(member(name, JsonNode::isIntegralNumber, "a whole number").asLong());
  }

  boolean flag(String name) {
    return has(name) && member(name, JsonNode::isBoolean, "true or false").asBoolean();
  }

  /** The path, with an underscore for each character that this JVM cannot have in one. */
  Path path(String name) {
    try {
      return Path.of(text(name));
    } catch (InvalidPathException e) {
      return Path.of(text(name).replaceAll("[^\\w/.+-]", "_"));
    }
  }

  <E extends Enum<E>> E constant(String name, Class<E> type) {
    String text = text(name);
    for (E constant : type.getEnumConstants()) {
      if (constant.name().equalsIgnoreCase(text)) {
        return constant;
      }
    }
    throw problem("\"" + name + "\" cannot be " + text);
  }

  List<Fields> objects(String name) {
    return elements(name).map(element -> new Fields(file, line, element)).toList();
  }

  List<String> texts(String name) {
    return elements(name).map(JsonNode::asText).toList();
  }

  SortedMap<String, String> table(String name) {
    SortedMap<String, String> table = new TreeMap<>();
    member(name, JsonNode::isObject, "an object")
        .forEachEntry((key, value) -> table.put(key, value.asText()));
    return table;
  }

  CannotRunException problem(String text) {
    return CannotRunException.at(file, line, text);
  }

  private Stream<JsonNode> elements(String name) {
    return member(name, JsonNode::isArray, "a list").valueStream();
  }

  private JsonNode member(String name, Predicate<JsonNode> isRight, String kind) {
    JsonNode value = node.path(name);
    if (!isRight.test(value)) {
      throw problem("\"" + name + "\" must be " + kind);
    }
    return value;
  }
}
