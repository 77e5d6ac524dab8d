package io.github.dgrun.internal.config.profile;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.toml.TomlFactory;
import java.io.IOException;

/** Reads TOML with no data binding, whose start-up would cost more than a small run. */
final class TomlTree {
  private static final TomlFactory TOML = new TomlFactory();
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private TomlTree() {}

  static JsonNode read(String text) throws IOException {
    try (JsonParser in = TOML.createParser(text)) {
      return value(in, in.nextToken());
    }
  }

  private static JsonNode value(JsonParser in, JsonToken first) throws IOException {
    return switch (first) {
      case START_OBJECT -> {
        ObjectNode table = NODES.objectNode();
        for (String key; (key = in.nextFieldName()) != null; ) {
          table.set(key, value(in, in.nextToken()));
        }
        yield table;
      }
      case START_ARRAY -> {
        ArrayNode list = NODES.arrayNode();
        for (JsonToken next; (next = in.nextToken()) != JsonToken.END_ARRAY; ) {
          list.add(value(in, next));
        }
        yield list;
      }
      case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(in.getBooleanValue());
      case VALUE_NUMBER_INT ->
          in.getNumberType() == JsonParser.NumberType.INT
              ? NODES.numberNode(in.getIntValue())
              : NODES.numberNode(in.getBigIntegerValue());
      case VALUE_NUMBER_FLOAT -> NODES.numberNode(in.getDoubleValue());
      default -> NODES.textNode(in.getText());
    };
  }
}
