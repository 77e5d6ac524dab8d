package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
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

  private static final Pattern LINE_MARKER = Pattern.compile("# \\d+ \".*\"((?: \\d)*)");

  /** The word "class" also starts a template's parameter or a scoped enum, which have no fields. */
  private static final Pattern MAY_DECLARE_FIELDS =
      Pattern.compile(
          "\\bprivate\\b|\\bclass\\b(?<!enum class)(?!\\s*+(\\.\\.\\.)?\\s*+\\w*+\\s*+[,>=;])");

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

  /**
   * Clang's {@code -Wall} warns of unused private fields, and forgets those of a precompiled
   * header. It says nothing of system headers, so only the others matter.
   */
  static boolean mayHidePrivateFields(PrefixHeaders.Recipe recipe, Path header) {
    List<String> flags = recipe.compiler().arguments();
    if (recipe.family() != Compiler.Family.CLANG
        || recipe.language() != Language.CXX
        || Math.max(flags.lastIndexOf("-Wall"), flags.lastIndexOf("-Werror=all"))
            <= flags.lastIndexOf("-Wno-unused-private-field")) {
      return false;
    }
    Finished process =
        Processes.run(recipe.command(header, List.of("-E"), header.resolveSibling("")));
    return !process.succeeded()
        || !process.output().whole()
        || mayLieOutsideSystemHeaders(process.text());
  }

  /** Given the output of {@code -E}. */
  private static boolean mayLieOutsideSystemHeaders(String preprocessed) {
    StringBuilder own = new StringBuilder();
    boolean system = false;
    for (String line : preprocessed.lines().toList()) {
      Matcher marker = LINE_MARKER.matcher(line);
      if (marker.matches()) {
        system = marker.group(1).contains("3");
      } else if (!system) {
        own.append(line).append('\n');
      }
    }
    return MAY_DECLARE_FIELDS.matcher(own).find();
  }
}
