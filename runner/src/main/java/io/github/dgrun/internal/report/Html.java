package io.github.dgrun.internal.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A piece of a page. Text gets into one through {@link #of}, which escapes it. */
public record Html(String markup) {
  /**
   * Puts a value for each {@code %s}: a piece as it is, a list one by one, and the rest as text.
   */
  public static Html of(String template, Object... values) {
    return new Html(template.formatted(Stream.of(values).map(Html::markupOf).toArray()));
  }

  private static String markupOf(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Html::markupOf).collect(Collectors.joining());
    }
    return value instanceof Html html
        ? html.markup
        : Xml.text(value.toString()).replace("\"", "&quot;");
  }

  /** JSON for the inside of a script element, which only these two pairs can end or prolong. */
  static Html inScript(String json) {
    return new Html(json.replace("</", "<\\/").replace("<!", "\\u003c!"));
  }
}
