package io.github.dgrun.internal.engine.bless;

import io.github.dgrun.internal.judge.Diagnostic;
import io.github.dgrun.internal.model.DirectiveKind;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.toolchain.Build;
import java.util.OptionalInt;

/**
 * A line of the compiler's that no directive expects.
 *
 * @param line the line of the test that it points at, if it points into the test
 */
record Message(DirectiveKind kind, OptionalInt line, String text) {
  /** The directive that would expect the message. */
  static Message of(Diagnostic said, Build build, Strictness strictness) {
    String first = said.words().lines().findFirst().orElse("");
    if (said.kind() == Diagnostic.Kind.UNLABELLED) {
      DirectiveKind kind =
          build.compiler().succeeded() ? DirectiveKind.WARNING : DirectiveKind.ERROR;
      return new Message(kind, OptionalInt.empty(), withoutPlace(first, strictness));
    }
    return new Message(
        said.kind() == Diagnostic.Kind.WARNING ? DirectiveKind.WARNING : DirectiveKind.ERROR,
        said.inTest() ? said.line() : OptionalInt.empty(),
        said.kind() == Diagnostic.Kind.CONTEXT || said.kind() == Diagnostic.Kind.INCLUDE
            ? first.strip()
            : first.substring(first.indexOf(':') + 1).strip());
  }

  Message as(DirectiveKind other) {
    return new Message(other, line, text);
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
