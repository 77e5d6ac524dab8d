package io.github.dgrun.internal.report;

import java.util.regex.Pattern;

/** Escaping for XML. The JDK's writer lets through characters that no XML document may hold. */
final class Xml {
  private static final Pattern FORBIDDEN =
      Pattern.compile("[^\\t\\n\\r\\x20-\\x{d7ff}\\x{e000}-\\x{fffd}\\x{10000}-\\x{10ffff}]");

  private Xml() {}

  static String attribute(String name, String value) {
    String escaped =
        text(value).replace("\"", "&quot;").replace("\n", "&#10;").replace("\t", "&#9;");
    return " " + name + "=\"" + escaped + "\"";
  }

  static String text(String text) {
    return FORBIDDEN
        .matcher(text)
        .replaceAll("\uFFFD")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\r", "&#13;");
  }
}
