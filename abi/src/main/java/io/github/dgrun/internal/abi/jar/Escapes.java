package io.github.dgrun.internal.abi.jar;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.Predicate;

/** Spells names and values in printable ASCII, the same on every JDK and in every encoding. */
final class Escapes {
  private Escapes() {}

  /** The inside of a string literal. */
  static String text(String text) {
    return escape(text, "\\\"");
  }

  /** A name as one word. Other languages than Java allow nearly any character in one. */
  static String name(String name) {
    return escape(name, "\\\" #@(),=");
  }

  /** A generic signature as one word. */
  static String signature(String signature) {
    return escape(signature, "\\ ");
  }

  private static String escape(String text, String special) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || special.indexOf(c) >= 0) {
        out.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }

  /** Undoes {@link #name}; a broken escape is an {@link IllegalArgumentException}. */
  static String unescape(String word) {
    StringBuilder out = new StringBuilder();
    int next = 0;
    for (int slash = word.indexOf('\\'); slash >= 0; slash = word.indexOf('\\', next)) {
      if (!word.startsWith("\\u", slash) || slash + 6 > word.length()) {
        throw new IllegalArgumentException("a broken escape");
      }
      out.append(word, next, slash).append((char) Integer.parseInt(word, slash + 2, slash + 6, 16));
      next = slash + 6;
    }
    return out.append(word, next, word.length()).toString();
  }

  // Double.toString and Float.toString changed their digits in Java 19.

  static String decimal(double value) {
    return shortest(value, digits -> Double.parseDouble(digits) == value);
  }

  static String decimal(float value) {
    return shortest(value, digits -> Float.parseFloat(digits) == value);
  }

  private static String shortest(double value, Predicate<String> readsBack) {
    if (value == 0 || !Double.isFinite(value)) {
      return Double.toString(value);
    }
    for (int precision = 1; ; precision++) {
      BigDecimal rounded = new BigDecimal(value).round(new MathContext(precision));
      String digits = Math.abs(rounded.scale()) < 10 ? rounded.toPlainString() : rounded.toString();
      if (readsBack.test(digits)) {
        return digits;
      }
    }
  }
}
