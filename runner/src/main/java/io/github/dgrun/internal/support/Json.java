package io.github.dgrun.internal.support;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object to be written. A value is text, a number, a boolean, a list, a map or another such
 * object. There is no data binding, whose start-up would cost more than a small run.
 */
public final class Json {
  private static final JsonFactory FACTORY = new JsonFactory();

  private final Map<String, Object> members = new LinkedHashMap<>();

  public Json put(String name, Object value) {
    members.put(name, value);
    return this;
  }

  public Json putIf(boolean wanted, String name, Object value) {
    return wanted ? put(name, value) : this;
  }

  public Json putUnlessEmpty(String name, String text) {
    return putIf(!text.isEmpty(), name, text);
  }

  /** Any value, on one line. */
  public static String line(Object value) {
    return text(value, null);
  }

  /** With a line for each member, for a file that people commit and compare. */
  public String indented() {
    return text(
        this, new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter(" ", "\n")));
  }

  private static String text(Object value, @Nullable PrettyPrinter layout) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      write(out.setPrettyPrinter(layout), value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(JsonGenerator out, Object value) throws IOException {
    if (value instanceof Json object) {
      write(out, object.members);
    } else if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> member : map.entrySet()) {
        out.writeFieldName(member.getKey().toString());
        write(out, member.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof List<?> list) {
      out.writeStartArray();
      for (Object element : list) {
        write(out, element);
      }
      out.writeEndArray();
    } else {
      out.writeObject(value);
    }
  }
}
