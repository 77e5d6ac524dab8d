package io.github.dgrun.internal.config.profile;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Spelling;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;

/** A TOML table seen through a stack of files, in which a later file's value wins. */
public final class Table {
  private final List<Layer> layers;
  private final Set<String> known = new TreeSet<>();

  Table(List<Layer> layers) {
    this.layers = layers;
  }

  /** Reads this table, and refuses any key that the reader did not ask for. */
  <T> T read(Function<Table, T> reader) {
    T value = reader.apply(this);
    for (Layer layer : layers) {
      for (Map.Entry<String, JsonNode> entry : layer.node().properties()) {
        String key = entry.getKey();
        if (!known.contains(key)) {
          throw layer.error(key, "unknown key " + qualified(key) + Spelling.suggestion(key, known));
        }
      }
    }
    return value;
  }

  public <T> T table(String key, Function<Table, T> reader) {
    return new Table(children(key)).read(reader);
  }

  /** A list of an inner table, whose other keys are left for later. */
  List<String> peek(String table, String key) {
    return new Table(children(table)).strings(key);
  }

  /** A table of named tables. An entry replaces, whole, an earlier file's entry of that name. */
  public <T> Map<String, T> tables(String key, Function<Table, T> reader) {
    Map<String, T> entries = new TreeMap<>();
    for (Layer layer : children(key)) {
      for (Map.Entry<String, JsonNode> entry : layer.node().properties()) {
        entries.put(entry.getKey(), new Table(List.of(layer)).table(entry.getKey(), reader));
      }
    }
    return Collections.unmodifiableMap(entries);
  }

  /** An array of tables, a later file's entries first. */
  public <T> List<T> tableList(String key, Function<Table, T> reader) {
    List<T> entries = new ArrayList<>();
    for (Layer layer :
        holders(key, "a list of tables", value -> isListOf(value, JsonNode::isObject))) {
      List<T> own = new ArrayList<>();
      for (JsonNode node : layer.node().get(key)) {
        own.add(new Table(List.of(layer.child(key, node))).read(reader));
      }
      entries.addAll(0, own);
    }
    return List.copyOf(entries);
  }

  /** A table whose keys are the user's to choose, and whose values are strings. */
  public Map<String, String> stringMap(String key) {
    Table table = new Table(children(key));
    Map<String, String> entries = new TreeMap<>();
    for (Layer layer : table.layers) {
      layer.node().fieldNames().forEachRemaining(name -> entries.put(name, table.required(name)));
    }
    return Collections.unmodifiableMap(entries);
  }

  boolean has(String key) {
    return !holders(key, "anything", value -> true).isEmpty();
  }

  /** This table without what is built in. */
  Table given() {
    return new Table(layers.stream().filter(layer -> !layer.builtIn()).toList());
  }

  public Optional<String> string(String key) {
    return last(key, "a string", JsonNode::isTextual).map(JsonNode::textValue);
  }

  public String required(String key) {
    return string(key).orElseThrow(() -> error(key, "is missing"));
  }

  public Optional<String> oneOf(String key, List<String> choices) {
    Optional<String> value = string(key);
    if (value.isPresent() && !choices.contains(value.get())) {
      throw error(key, "must be one of " + String.join(", ", choices) + ", not " + value.get());
    }
    return value;
  }

  public boolean flag(String key) {
    return last(key, "true or false", JsonNode::isBoolean)
        .map(JsonNode::booleanValue)
        .orElse(false);
  }

  public Optional<Integer> positive(String key) {
    return last(key, "a whole number above 0", value -> value.isInt() && value.intValue() > 0)
        .map(JsonNode::intValue);
  }

  public Optional<Double> number(String key) {
    return last(key, "a number", JsonNode::isNumber).map(JsonNode::doubleValue);
  }

  /** The last file's list. */
  public List<String> strings(String key) {
    List<List<String>> lists = stringLists(key);
    return lists.isEmpty() ? List.of() : lists.get(lists.size() - 1);
  }

  /** Every file's list, joined. */
  public List<String> allStrings(String key) {
    return stringLists(key).stream().flatMap(List::stream).toList();
  }

  /** Every file's list of Tcl regular expressions, joined. */
  public List<String> patterns(String key) {
    // A small run has no use for dgrun's own, and to compile them would slow its start.
    for (String pattern : given().allStrings(key)) {
      try {
        TclRegex.compile(pattern);
      } catch (TclSyntaxException e) {
        throw error(key, "has a bad pattern, " + pattern + ": " + e.getMessage());
      }
    }
    return allStrings(key);
  }

  /** An error at the key's place in the last file that has it; the problem follows its name. */
  public CannotRunException error(String key, String problem) {
    Layer place = layers.get(layers.size() - 1);
    for (Layer layer : layers) {
      place = layer.node().has(key) ? layer : place;
    }
    return place.error(key, qualified(key) + " " + problem);
  }

  private List<List<String>> stringLists(String key) {
    List<List<String>> lists = new ArrayList<>();
    for (Layer layer :
        holders(key, "a list of strings", value -> isListOf(value, JsonNode::isTextual))) {
      lists.add(layer.node().get(key).valueStream().map(JsonNode::textValue).toList());
    }
    return lists;
  }

  private static boolean isListOf(JsonNode value, Predicate<JsonNode> element) {
    return value.isArray() && value.valueStream().allMatch(element);
  }

  private List<Layer> children(String key) {
    List<Layer> children = holders(key, "a table", JsonNode::isObject);
    children.replaceAll(layer -> layer.child(key, layer.node().get(key)));
    return children;
  }

  private Optional<JsonNode> last(String key, String kind, Predicate<JsonNode> valid) {
    List<Layer> holders = holders(key, kind, valid);
    return holders.isEmpty()
        ? Optional.empty()
        : Optional.of(holders.get(holders.size() - 1).node().get(key));
  }

  /** Each start asks for a thousand keys, most of them absent, so this makes no stream. */
  private List<Layer> holders(String key, String kind, Predicate<JsonNode> valid) {
    known.add(key);
    List<Layer> holders = new ArrayList<>();
    for (Layer layer : layers) {
      if (layer.node().has(key)) {
        if (!valid.test(layer.node().get(key))) {
          throw layer.error(key, qualified(key) + " must be " + kind);
        }
        holders.add(layer);
      }
    }
    return holders;
  }

  private String qualified(String key) {
    return String.join(".", Lists.concat(layers.get(0).path(), List.of(key)));
  }
}
