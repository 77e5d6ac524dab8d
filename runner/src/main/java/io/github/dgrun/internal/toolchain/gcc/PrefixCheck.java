package io.github.dgrun.internal.toolchain.gcc;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Tells whether including a header before a test's own includes leaves the test as it was. The test
 * then reads those includes a second time, which must change nothing; and a precompiled header does
 * not carry every pragma's effect.
 */
final class PrefixCheck {
  static final String MARK = "dgrun_second_reading";

  /** With the last, a header that the user has precompiled shows as a pragma, which is refused. */
  static final List<String> OPTIONS = List.of("-E", "-P", "-dD", "-fpch-preprocess");

  private static final Pattern AFTER_WORD = Pattern.compile("[ (]");
  private static final Pattern HARMLESS_PRAGMA =
      Pattern.compile(
          "#\\s*pragma\\s+(once|(GCC|clang)\\s+(visibility|system_header|unroll|ivdep|diagnostic\\s+(push|pop|ignored))).*");

  private static final Pattern SAVES_OPTIONS =
      Pattern.compile("#\\s*pragma\\s+GCC\\s+(push|pop)_options");
  private static final Pattern OPTIMIZES =
      Pattern.compile("#\\s*pragma\\s+GCC\\s+optimize\\s*\\(\"-?O\\w?\"\\)");

  private PrefixCheck() {}

  /**
   * Given the output with {@link #OPTIONS} for the includes, then {@link #MARK}, then them again.
   */
  static boolean passes(String preprocessed) {
    Map<String, String> macros = new HashMap<>();
    Map<String, String> afterFirst = null;
    int visibilityDepth = 0;
    int optionsDepth = 0;
    for (Iterator<String> lines = preprocessed.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next().strip();
      if (line.startsWith("#define ")) {
        macros.put(macroName(line), line);
      } else if (line.startsWith("#undef ")) {
        macros.remove(macroName(line));
      } else if (line.equals(MARK)) {
        afterFirst = new HashMap<>(macros);
      } else if (SAVES_OPTIONS.matcher(line).matches()) {
        optionsDepth += line.contains("push") ? 1 : -1;
      } else if (line.startsWith("#")) {
        // Each function keeps the level that it was declared at, and the test starts from the
        // restored one.
        boolean enclosed = optionsDepth > 0 && OPTIMIZES.matcher(line).matches();
        if (!enclosed && !HARMLESS_PRAGMA.matcher(line).matches()) {
          return false;
        }
        visibilityDepth +=
            line.contains("visibility push") ? 1 : line.contains("visibility pop") ? -1 : 0;
      } else if (line.contains(MARK) || (afterFirst != null && !line.isEmpty())) {
        // The file is named after the mark, so this also finds a use of __BASE_FILE__.
        return false;
      }
    }
    return visibilityDepth == 0 && optionsDepth == 0 && macros.equals(afterFirst);
  }

  private static String macroName(String line) {
    return AFTER_WORD.split(line, 3)[1];
  }
}
