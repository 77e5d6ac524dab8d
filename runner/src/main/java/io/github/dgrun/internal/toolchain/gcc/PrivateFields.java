package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.Lists;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Clang's {@code -Wall} warns of unused private fields, and forgets those of a precompiled header.
 * It says nothing of system headers, so only the others matter.
 */
final class PrivateFields {
  private static final Pattern MARKER = Pattern.compile("# \\d+ \".*\"((?: \\d)*)");

  /** The word "class" also starts a template's parameter or a scoped enum, which have no fields. */
  private static final Pattern MAY_DECLARE =
      Pattern.compile(
          "\\bprivate\\b|\\bclass\\b(?<!enum class)(?!\\s*+(\\.\\.\\.)?\\s*+\\w*+\\s*+[,>=;])");

  private PrivateFields() {}

  static boolean areWarnedOf(Driver driver, List<String> options) {
    List<String> flags = Lists.concat(driver.compilingFlags(), options);
    return driver.compiler().family() == Compiler.Family.CLANG
        && driver.language() == Language.CXX
        && Math.max(flags.lastIndexOf("-Wall"), flags.lastIndexOf("-Werror=all"))
            > flags.lastIndexOf("-Wno-unused-private-field");
  }

  /** Given the output of {@code -E}. */
  static boolean mayLieOutsideSystemHeaders(String preprocessed) {
    StringBuilder own = new StringBuilder();
    boolean system = false;
    for (String line : preprocessed.lines().toList()) {
      Matcher marker = MARKER.matcher(line);
      if (marker.matches()) {
        system = marker.group(1).contains("3");
      } else if (!system) {
        own.append(line).append('\n');
      }
    }
    return MAY_DECLARE.matcher(own).find();
  }
}
