package io.github.dgrun.internal.support;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Shows how two {@linkplain ExactText exact texts} differ. However large they are, it copies only
 * some lines from the first difference on, and only a part of a long line.
 */
public final class UnifiedDiff {
  /** The work grows with the square of the number of lines that differ. */
  private static final int MAX_LINES = 1000;

  private static final int MAX_RUN = 8;
  private static final int MAX_WIDTH = 400;
  private static final int WIDTH_BEFORE_DIFFERENCE = 60;
  private static final Pattern HUNK = Pattern.compile("@@ -(\\d+)(,\\d+) \\+(\\d+)(,\\d+) @@");

  /** The lines to compare, and whether more follow that may differ. */
  private record Window(List<String> lines, boolean cut) {}

  private UnifiedDiff() {}

  public static String of(
      String oldName, String before, String newName, String after, int context) {
    int shorter = Math.min(before.length(), after.length());
    int first = 0;
    while (first < shorter && before.charAt(first) == after.charAt(first)) {
      first++;
    }
    int sameEnd = 0;
    while (sameEnd < shorter - first
        && before.charAt(before.length() - 1 - sameEnd)
            == after.charAt(after.length() - 1 - sameEnd)) {
      sameEnd++;
    }
    int start = before.lastIndexOf('\n', first - 1) + 1;
    for (int i = 0; i < context && start > 0; i++) {
      start = before.lastIndexOf('\n', start - 2) + 1;
    }
    long skipped = before.chars().limit(start).filter(c -> c == '\n').count();
    Window old = window(before, start, first, before.length() - sameEnd, context);
    Window now = window(after, start, first, after.length() - sameEnd, context);
    List<String> lines = new ArrayList<>();
    for (String line :
        UnifiedDiffUtils.generateUnifiedDiff(
            oldName, newName, old.lines(), DiffUtils.diff(old.lines(), now.lines()), context)) {
      lines.add(ExactText.legible(renumbered(line, skipped)));
    }
    if (old.cut() || now.cut()) {
      lines = withShortRuns(lines);
      lines.add("[... not shown past line " + (skipped + MAX_LINES) + " ...]");
    }
    return String.join("\n", lines);
  }

  /** From {@code start} to the lines of context after {@code last}, where the texts agree again. */
  private static Window window(String text, int start, int first, int last, int context) {
    List<String> lines = new ArrayList<>();
    int from = start;
    for (int past = 0; from < text.length() && past <= context; ) {
      if (lines.size() == MAX_LINES) {
        return new Window(lines, true);
      }
      int lineBreak = text.indexOf('\n', from);
      int end = lineBreak < 0 ? text.length() : lineBreak;
      lines.add(clipped(text, from, end, first));
      past += end >= last ? 1 : 0;
      from = end + 1;
    }
    return new Window(lines, false);
  }

  /** A long line shows its start, or else the first difference if that lies in it. */
  private static String clipped(String text, int start, int end, int first) {
    if (end - start <= MAX_WIDTH) {
      return text.substring(start, end);
    }
    int from = first <= end ? Math.max(start, first - WIDTH_BEFORE_DIFFERENCE) : start;
    from = wholeCharacter(text, from);
    int to = wholeCharacter(text, Math.min(end, from + MAX_WIDTH));
    return leftOut(text, start, from) + text.substring(from, to) + leftOut(text, to, end);
  }

  private static int wholeCharacter(String text, int index) {
    return index > 0 && Character.isHighSurrogate(text.charAt(index - 1)) ? index - 1 : index;
  }

  /** The hash keeps apart lines that differ only where they are not shown. */
  private static String leftOut(String text, int start, int end) {
    int hash = 0;
    for (int i = start; i < end; i++) {
      hash = 31 * hash + text.charAt(i);
    }
    return start == end
        ? ""
        : "[... " + (end - start) + " characters, hash " + Integer.toHexString(hash) + " ...]";
  }

  /** Where all has changed, the new lines must not lie behind a thousand old ones. */
  private static List<String> withShortRuns(List<String> lines) {
    List<String> shown = new ArrayList<>();
    for (int start = 0, end = 0; start < lines.size(); start = end) {
      char sign = lines.get(start).charAt(0);
      while (end < lines.size() && lines.get(end).charAt(0) == sign) {
        end++;
      }
      shown.addAll(lines.subList(start, Math.min(end, start + MAX_RUN)));
      if (end - start > MAX_RUN) {
        shown.add(sign + "[... " + Text.count(end - start - MAX_RUN, "more line") + " ...]");
      }
    }
    return shown;
  }

  private static String renumbered(String line, long skipped) {
    Matcher hunk = HUNK.matcher(line);
    return hunk.matches()
        ? "@@ -%s%s +%s%s @@"
            .formatted(
                skipped + Long.parseLong(hunk.group(1)),
                hunk.group(2),
                skipped + Long.parseLong(hunk.group(3)),
                hunk.group(4))
        : line;
  }
}
