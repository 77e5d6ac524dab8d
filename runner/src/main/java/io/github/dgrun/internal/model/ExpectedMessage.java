package io.github.dgrun.internal.model;

import java.util.OptionalInt;

/**
 * A message that the compiler must, or must not, print.
 *
 * @param directiveLine where the test says so
 */
public record ExpectedMessage(
    DirectiveKind kind,
    String pattern,
    String comment,
    Place place,
    int directiveLine,
    Expect expect) {

  /** Where the message must point. */
  public sealed interface Place {}

  /** At a line of the test itself. */
  public record OwnLine(int line) implements Place {}

  /** At a line of this number, in any file. */
  public record NumberedLine(int line) implements Place {}

  /** At any line, or at none. */
  public record Anywhere() implements Place {}

  public OptionalInt line() {
    if (place instanceof OwnLine own) {
      return OptionalInt.of(own.line());
    }
    return place instanceof NumberedLine numbered
        ? OptionalInt.of(numbered.line())
        : OptionalInt.empty();
  }

  public boolean forbidden() {
    return kind == DirectiveKind.BOGUS || kind == DirectiveKind.BUILD;
  }
}
