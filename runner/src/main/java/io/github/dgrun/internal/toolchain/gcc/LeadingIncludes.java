package io.github.dgrun.internal.toolchain.gcc;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The includes that open a source, before anything else that the compiler would act on. */
final class LeadingIncludes {
  private static final int MAX_COUNT = 32;
  private static final Pattern INCLUDE =
      Pattern.compile(
          "#[ \t]*include[ \t]*(<[\\w./+-]+>|\"[\\w./+-]+\")[ \t]*(?://[^\n]*)?(?:\n|\\z)");

  /** These join lines before comments are found, which this simple reading does not follow. */
  private static final Pattern SPLICE = Pattern.compile("\\\\[ \t]*\n|\\?\\?/");

  private LeadingIncludes() {}

  /** Each as it must be written in a header elsewhere to mean the same file. */
  static List<String> of(String source, Path file) {
    Matcher splice = SPLICE.matcher(source);
    int end = splice.find() ? source.lastIndexOf('\n', splice.start()) + 1 : source.length();
    Matcher include = INCLUDE.matcher(source);
    List<String> headers = new ArrayList<>();
    int position = skipComments(source, 0, end);
    while (headers.size() < MAX_COUNT && include.region(position, end).lookingAt()) {
      String header = include.group(1);
      Path beside = file.resolveSibling(header.substring(1, header.length() - 1));
      if (header.startsWith("\"") && Files.exists(beside)) {
        if (beside.toString().matches("(?s).*[\"\\\\\n?].*")) {
          break;
        }
        header = "\"" + beside + "\"";
      }
      headers.add(header);
      position = skipComments(source, include.end(), end);
    }
    return headers;
  }

  private static int skipComments(String source, int from, int end) {
    int position = from;
    while (position < end) {
      if (" \t\n".indexOf(source.charAt(position)) >= 0) {
        position++;
      } else if (source.startsWith("//", position) || source.startsWith("/*", position)) {
        String closer = source.startsWith("//", position) ? "\n" : "*/";
        int close = source.indexOf(closer, position + 2);
        position = close < 0 ? end : Math.min(end, close + closer.length());
      } else {
        break;
      }
    }
    return position;
  }
}
