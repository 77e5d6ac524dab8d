package io.github.dgrun.internal.format.directives.bless;

import io.github.dgrun.internal.format.directives.judge.Diagnostic;
import io.github.dgrun.internal.model.ExpectedMessage.Kind;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.toolchain.Build;
import java.util.OptionalInt;

/**
 * A line of the compiler's that no directive expects.
 *
 * @param line the line of the test that it points at, if it points into the test
 * @param elsewhere {@code FILE:LINE} if it points into an additional or a generated source
 */
record UnexpectedMessage(Kind kind, OptionalInt line, String elsewhere, String text) {
  UnexpectedMessage(Kind kind, OptionalInt line, String text) {
    this(kind, line, "", text);
  }

  /** The directive that would expect the message. */
  static UnexpectedMessage of(Diagnostic said, Build build, Strictness strictness) {
    String first = said.words().lines().findFirst().orElse("");
    if (said.kind() == Diagnostic.Kind.UNLABELLED) {
      Kind kind = build.compiler().succeeded() ? Kind.WARNING : Kind.ERROR;
      return new UnexpectedMessage(kind, OptionalInt.empty(), withoutPlace(first, strictness));
    }
    return new UnexpectedMessage(
        said.kind() == Diagnostic.Kind.WARNING ? Kind.WARNING : Kind.ERROR,
        said.inTest() ? said.line() : OptionalInt.empty(),
        said.kind() == Diagnostic.Kind.CONTEXT || said.kind() == Diagnostic.Kind.INCLUDE
            ? first.strip()
            : first.substring(first.indexOf(':') + 1).strip());
  }

  UnexpectedMessage as(Kind other) {
    return new UnexpectedMessage(other, line, elsewhere, text);
  }

  UnexpectedMessage at(String place) {
    return new UnexpectedMessage(kind, line, place, text);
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
