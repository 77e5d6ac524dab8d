package io.github.dgrun.internal.report;

/** Escaping for XML. The JDK's writer lets through characters that no XML document may hold. */
final class Xml {
  private Xml() {}

  static String attribute(String name, String value) {
    String escaped =
        text(value).replace("\"", "&quot;").replace("\n", "&#10;").replace("\t", "&#9;");
    return " " + name + "=\"" + escaped + "\"";
  }

  static String text(String text) {
    StringBuilder xml = new StringBuilder(text.length());
    for (int index = 0; index < text.length(); ) {
      int point = text.codePointAt(index);
      index += Character.charCount(point);
      switch (point) {
        case '&' -> xml.append("&amp;");
        case '<' -> xml.append("&lt;");
        case '>' -> xml.append("&gt;");
        case '\r' -> xml.append("&#13;");
        default -> xml.appendCodePoint(isAllowed(point) ? point : 0xfffd);
      }
    }
    return xml.toString();
  }

  private static boolean isAllowed(int point) {
    return point == '\t'
        || point == '\n'
        || (point >= ' ' && point < 0xd800)
        || (point >= 0xe000 && point < 0xfffe)
        || point > 0xffff;
  }
}
