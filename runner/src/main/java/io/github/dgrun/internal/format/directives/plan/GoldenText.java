package io.github.dgrun.internal.format.directives.plan;

import io.github.dgrun.internal.support.ExactText;
import io.github.dgrun.internal.support.Text;

/**
 * How a test's bytes are stored in a golden file; all are {@linkplain ExactText exact texts} here.
 * Editors and Git change line ends, add a last line break and add or drop a byte-order mark. So
 * line ends do not count, and the file says the other two in words.
 */
public final class GoldenText {
  private static final String UNENDED = "\n\\ No newline at end of file\n";
  private static final String MARKED = "\\ Starts with a byte-order mark\n";

  private GoldenText() {}

  /** With LF for each line end. Binary data has no lines, and stays as it is. */
  public static String withPlainLineEnds(String text) {
    return isBinary(text) ? text : Text.withPlainLineEnds(text);
  }

  /** What a golden file holds for this text. */
  public static String stored(String text) {
    String ended = isBinary(text) ? text : ended(text, UNENDED);
    return startsWithMark(text) ? MARKED + ended : ended;
  }

  /**
   * Whether a golden file stands for a text, or is that text as a shell's redirection leaves it.
   */
  public static boolean holds(String file, String text) {
    String unedited = unedited(file);
    return withPlainLineEnds(file).equals(text)
        || unedited.equals(text)
        || (isBinary(unedited) ? unedited : ended(unedited, "\n")).equals(stored(text));
  }

  /** A golden file without the line ends and the mark that an editor may have given it. */
  public static String unedited(String file) {
    return withPlainLineEnds(
        startsWithMark(file) ? ExactText.of(Text.withoutMark(ExactText.bytes(file))) : file);
  }

  /** The stored text for a file that has these bytes now, whose line ends it takes. */
  public static byte[] inPlaceOf(byte[] old, String stored) {
    String before = ExactText.of(old);
    boolean crlf = before.contains("\r\n") && !isBinary(before) && !isBinary(stored);
    return ExactText.bytes(crlf ? stored.replace("\n", "\r\n") : stored);
  }

  private static boolean isBinary(String text) {
    return text.indexOf('\0') >= 0 && ExactText.hasStrays(text);
  }

  private static boolean startsWithMark(String text) {
    byte[] start = ExactText.bytes(text.substring(0, Math.min(text.length(), 4)));
    return Text.hasMark(start);
  }

  private static String ended(String text, String ending) {
    return text.isEmpty() || text.endsWith("\n") ? text : text + ending;
  }
}
