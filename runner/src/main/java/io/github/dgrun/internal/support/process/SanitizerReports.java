package io.github.dgrun.internal.support.process;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the first line of each report that a sanitizer of GCC or Clang wrote. */
public final class SanitizerReports {
  /** A report may start in the middle of a line of the program's own. */
  private static final Pattern START =
      Pattern.compile(
          "(:\\d+|<unknown>|\\+0x\\p{XDigit}+\\)): runtime error: "
              + "|==\\d+== ?(ERROR|WARNING): \\w+Sanitizer: |WARNING: ThreadSanitizer: "
              // All that Clang's minimal runtime says.
              + "|ubsan: [a-z]+(-[a-z]+)+( by 0x\\p{XDigit}+)?$");

  private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*+[mK]");

  private SanitizerReports() {}

  /** The lines, without their colours. */
  public static Stream<String> in(String text) {
    return text.contains("runtime error:") || text.contains("Sanitizer") || text.contains("ubsan: ")
        ? uncoloured(text).lines().filter(line -> START.matcher(line).find())
        : Stream.empty();
  }

  /** A sanitizer colours its reports if its options say so, even into a pipe. */
  public static String uncoloured(String text) {
    return text.indexOf('\033') < 0 ? text : COLOUR.matcher(text).replaceAll("");
  }
}
