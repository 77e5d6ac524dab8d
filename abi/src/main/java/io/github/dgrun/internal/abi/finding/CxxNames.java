package io.github.dgrun.internal.abi.finding;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes apart C++ declarations, as c++filt and abidiff print them. */
public final class CxxNames {
  private static final Pattern OPERATOR = Pattern.compile("(?<=^|::| )operator\\b");
  private static final Pattern TABLE =
      Pattern.compile("(?:vtable|VTT|typeinfo|typeinfo name) for (.*)");
  private static final Set<String> KEYWORDS =
      Set.of(
          "function",
          "method",
          "virtual",
          "static",
          "const",
          "volatile",
          "restrict",
          "class",
          "struct",
          "union",
          "enum",
          "typedef");

  private CxxNames() {}

  /** The qualified name that is declared, without result, parameters or words like "thunk to". */
  public static String declared(String declaration) {
    String text = declaration.replaceAll("\\[abi:\\w+]", "");
    Matcher operator = OPERATOR.matcher(text);
    List<String> words = words(operator.find() ? text.substring(0, operator.end()) : text);
    for (String word : words) {
      int open = indexOutsideBrackets(word, '(', 0);
      if (open > 0) {
        return word.substring(0, open);
      }
    }
    return words.isEmpty() ? "" : words.get(words.size() - 1).replaceFirst("(\\[\\d*])+$", "");
  }

  /** The type with which a declaration begins. Of "unsigned int" that is the first word. */
  public static String leadingType(String declaration) {
    return words(declaration).stream()
        .filter(word -> !KEYWORDS.contains(word))
        .findFirst()
        .orElse("");
  }

  /** The class or namespace that a symbol belongs to; empty for a global one. */
  public static String scope(String declaration) {
    String name = declared(declaration);
    if (TABLE.matcher(declaration).matches()) {
      return name;
    }
    int last = 0;
    for (int at = indexOutsideBrackets(name, ':', 0);
        at >= 0;
        at = indexOutsideBrackets(name, ':', at + 2)) {
      last = at;
    }
    return name.substring(0, last);
  }

  /** Whether only a class can have such a symbol. */
  public static boolean isOfAClass(String declaration) {
    String name = withoutArguments(declared(declaration));
    return TABLE.matcher(declaration).matches()
        || declaration.endsWith(") const")
        || name.matches("(.*::)?(\\w+)::~?\\2");
  }

  /** The name without its template arguments, which may name any other namespace. */
  public static String withoutArguments(String name) {
    StringBuilder kept = new StringBuilder();
    int depth = 0;
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      depth += c == '<' ? 1 : 0;
      if (depth == 0) {
        kept.append(c);
      }
      depth -= c == '>' && depth > 0 ? 1 : 0;
    }
    return kept.toString();
  }

  private static List<String> words(String text) {
    List<String> words = new ArrayList<>();
    for (int start = 0; start < text.length(); ) {
      int blank = indexOutsideBrackets(text, ' ', start);
      int end = blank < 0 ? text.length() : blank;
      if (end > start) {
        words.add(text.substring(start, end));
      }
      start = end + 1;
    }
    return words;
  }

  private static int indexOutsideBrackets(String text, char wanted, int from) {
    int depth = 0;
    for (int i = from; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == wanted && depth == 0) {
        return i;
      }
      depth += "<({".indexOf(c) >= 0 ? 1 : ">)}".indexOf(c) >= 0 && depth > 0 ? -1 : 0;
    }
    return -1;
  }
}
