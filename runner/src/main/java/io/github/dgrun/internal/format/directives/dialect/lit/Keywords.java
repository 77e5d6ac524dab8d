package io.github.dgrun.internal.format.directives.dialect.lit;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The lines of a test that speak to lit. As for lit, a keyword counts wherever it stands. */
record Keywords(List<Entry> entries) {

  /**
   * A keyword, without its colon, and the rest of its line and of those that continue it.
   *
   * @param condition the feature in its brackets, or else empty
   */
  record Entry(String keyword, String condition, String text, int line) {}

  private static final Pattern KEYWORD =
      Pattern.compile(
          "(RUN|XFAIL|REQUIRES|UNSUPPORTED|ALLOW_RETRIES|(?:RE)?DEFINE|[A-Z]+_DEPENDENCIES|ADDITIONAL_[A-Z]+_FLAGS)"
              + "(?:\\(([^()\\n]*)\\))?:(.*)|END\\.[ \\t]*$",
          Pattern.MULTILINE | Pattern.UNIX_LINES);

  private static final Pattern OWN_LINE = Pattern.compile("%\\(line(?: *([+-]) *(\\d{1,6}))?\\)");

  static Keywords read(String source) {
    List<Entry> entries = new ArrayList<>();
    Map<String, Integer> open = new HashMap<>();
    Matcher found = KEYWORD.matcher(source);
    int line = 1;
    for (int counted = 0; found.find() && found.group(1) != null; counted = found.start()) {
      line += Text.lineAt(source.substring(counted, found.start()), found.start() - counted) - 1;
      String keyword = found.group(1);
      String text = withLineNumbers(found.group(3).strip(), line);
      Integer continued = open.remove(keyword);
      int index = continued == null ? entries.size() : continued;
      if (continued == null) {
        entries.add(new Entry(keyword, Objects.requireNonNullElse(found.group(2), ""), text, line));
      } else {
        Entry start = entries.get(index);
        String joined = start.text.substring(0, start.text.length() - 1) + " " + text;
        entries.set(index, new Entry(keyword, start.condition, joined, start.line));
      }
      if (text.endsWith("\\")) {
        open.put(keyword, index);
      }
    }
    if (!open.isEmpty()) {
      Entry entry = entries.get(Collections.min(open.values()));
      throw new BadTestException(
          entry.line, "this " + entry.keyword + ": ends in a backslash, but no other follows");
    }
    return new Keywords(List.copyOf(entries));
  }

  private static String withLineNumbers(String text, int line) {
    return OWN_LINE
        .matcher(text)
        .replaceAll(
            found ->
                ""
                    + (line
                        + (found.group(1) == null
                            ? 0
                            : Integer.parseInt(found.group(1) + found.group(2)))));
  }

  List<Entry> of(String... keywords) {
    return entries.stream().filter(entry -> List.of(keywords).contains(entry.keyword)).toList();
  }

  /** Each item of the keyword's lists, which commas part. */
  List<Entry> items(String keyword) {
    return of(keyword).stream()
        .flatMap(
            entry ->
                Stream.of(entry.text.split(",", -1))
                    .filter(item -> !item.isBlank())
                    .map(item -> new Entry(keyword, entry.condition, item.strip(), entry.line)))
        .toList();
  }
}
