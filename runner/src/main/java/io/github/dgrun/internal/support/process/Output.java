package io.github.dgrun.internal.support.process;

import io.github.dgrun.internal.support.ExactText;

/**
 * What a process wrote to standard output and standard error, in the order written.
 *
 * @param exact as an {@link ExactText}: all of it when {@code whole}, or else its head and tail
 */
public record Output(String exact, boolean whole) {
  /** Output up to this size is kept whole, for matching. */
  public static final int LIMIT_BYTES = 64 << 20;

  /** The size of the head, and of the tail, that reports keep. */
  static final int END_SIZE = 32 << 10;

  public static final Output EMPTY = new Output("", true);

  public static Output of(String text) {
    return new Output(text, true);
  }

  /** What patterns are matched against, and reports show. */
  public String text() {
    return ExactText.forPatterns(exact);
  }

  /** The text, cut to a head and a tail if it is long. */
  public String excerpt() {
    return ExactText.forPatterns(whole ? excerpt(exact) : exact);
  }

  public static String excerpt(String text) {
    if (text.length() <= 2 * END_SIZE) {
      return text;
    }
    return text.substring(0, END_SIZE)
        + gap(text.length() - 2L * END_SIZE)
        + text.substring(text.length() - END_SIZE);
  }

  /** Why something cannot be matched. */
  public static String tooLarge(String what) {
    return what + " is larger than the " + (LIMIT_BYTES >> 20) + " MiB that dgrun matches";
  }

  static String gap(long size) {
    return "\n[... " + size + " bytes left out ...]\n";
  }
}
