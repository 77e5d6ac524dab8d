package io.github.dgrun.testlib;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a method call out of Java source. */
final class CallText {
  private CallText() {}

  /**
   * The call of {@code method} that opens on the given line, joined into one line. It is empty if
   * the line has several, since a guess could show the one that passed.
   */
  static Optional<String> find(String source, int line, String method) {
    String text = source.replace("\r\n", "\n").replace('\r', '\n');
    String code = blankCommentsAndLiterals(text);
    List<Integer> starts = new ArrayList<>();
    Matcher call = Pattern.compile("\\b" + method + "\\s*\\(").matcher(code);
    int scanned = 0;
    int current = 1;
    while (call.find()) {
      for (; scanned < call.end(); scanned++) {
        current += text.charAt(scanned) == '\n' ? 1 : 0;
      }
      if (current == line) {
        starts.add(call.start());
      }
    }
    if (starts.size() != 1) {
      return Optional.empty();
    }
    int start = starts.get(0);
    int depth = 0;
    for (int at = start; at < code.length(); at++) {
      if (code.charAt(at) == '(') {
        depth++;
      } else if (code.charAt(at) == ')' && --depth == 0) {
        return Optional.of(
            text.substring(start, at + 1)
                .replaceAll("(?<=\\()\\s*\n\\s*", "")
                .replaceAll("\\s*\n\\s*", " "));
      }
    }
    return Optional.empty();
  }

  private static String blankCommentsAndLiterals(String text) {
    char[] code = text.toCharArray();
    int at = 0;
    while (at < code.length) {
      int end = endOfCommentOrLiteral(text, at);
      Arrays.fill(code, at, end, ' ');
      at = Math.max(end, at + 1);
    }
    return new String(code);
  }

  private static int endOfCommentOrLiteral(String text, int at) {
    if (text.startsWith("//", at) || text.startsWith("/*", at)) {
      String closer = text.startsWith("//", at) ? "\n" : "*/";
      int end = text.indexOf(closer, at + 2);
      return end < 0 ? text.length() : end + closer.length();
    }
    for (String quote : Arrays.asList("\"\"\"", "\"", "'")) {
      if (text.startsWith(quote, at)) {
        int end = at + quote.length();
        while (end < text.length() && !text.startsWith(quote, end)) {
          end += text.charAt(end) == '\\' ? 2 : 1;
        }
        return Math.min(text.length(), end + quote.length());
      }
    }
    return at;
  }
}
