package io.github.dgrun.internal.bless;

import io.github.dgrun.internal.directive.DirectiveKind;
import io.github.dgrun.internal.directive.Strictness;
import io.github.dgrun.internal.suite.TestFile;
import io.github.dgrun.internal.toolchain.Build;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of the compiler's that no directive expects.
 *
 * @param line the line of the test that it points at, if it points into the test
 */
record Message(DirectiveKind kind, OptionalInt line, String text) {
  private static final Pattern LABELLED =
      Pattern.compile(
          "(?s)(.*?)(?::(\\d{1,9}))?(?::\\d+)?: (error|fatal error|sorry, unimplemented|warning|note): (.*)");

  /** The message in a line of output. Notes are not blessed. */
  static Optional<Message> parse(String output, TestFile test, Build build, Strictness strictness) {
    Matcher labelled = LABELLED.matcher(output);
    if (!labelled.matches()) {
      DirectiveKind kind =
          build.compiler().succeeded() ? DirectiveKind.WARNING : DirectiveKind.ERROR;
      return Optional.of(new Message(kind, OptionalInt.empty(), withoutPlace(output, strictness)));
    } else if (labelled.group(3).equals("note")) {
      return Optional.empty();
    }
    boolean own = labelled.group(2) != null && isTest(labelled.group(1), test);
    return Optional.of(
        new Message(
            labelled.group(3).equals("warning") ? DirectiveKind.WARNING : DirectiveKind.ERROR,
            own ? OptionalInt.of(Integer.parseInt(labelled.group(2))) : OptionalInt.empty(),
            labelled.group(4).strip()));
  }

  private static boolean isTest(String file, TestFile test) {
    return file.equals(test.path().toString()) || file.equals(test.fileName());
  }

  /** A linker's places are temporary files; and DejaGnu never matches a line's first character. */
  private static String withoutPlace(String output, Strictness strictness) {
    String text = output.stripTrailing();
    if (text.contains(": ")) {
      return text.substring(text.lastIndexOf(": ") + 2).strip();
    }
    return (strictness == Strictness.DEJAGNU
            ? text.substring(Math.max(1, text.indexOf(' ')))
            : text)
        .strip();
  }
}
