package io.github.dgrun.internal.model;

import java.util.Locale;
import java.util.OptionalInt;

/**
 * A message that the compiler must, or must not, print.
 *
 * @param directiveLine where the test says so
 */
public record ExpectedMessage(
    Kind kind, String pattern, String comment, Place place, int directiveLine, Expect expect) {

  /** The directive that states it. */
  public enum Kind {
    ERROR,
    WARNING,
    MESSAGE,
    NOTE,
    BOGUS,
    BUILD;

    public String directive() {
      return "dg-" + name().toLowerCase(Locale.ROOT);
    }
  }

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

  /** What follows the test's label in the name of its result. */
  public String resultName() {
    String subject =
        switch (kind) {
          case ERROR -> "errors";
          case BOGUS -> "bogus messages";
          case BUILD -> "build failure";
          default -> "warnings";
        };
    OptionalInt line = kind == Kind.BUILD ? OptionalInt.of(directiveLine) : line();
    String number = line.isPresent() ? Integer.toString(line.getAsInt()) : "";
    return comment + " (test for " + subject + ", line " + number + ")";
  }

  public boolean forbidden() {
    return kind == Kind.BOGUS || kind == Kind.BUILD;
  }
}
