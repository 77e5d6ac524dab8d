package io.github.dgrun.internal.model;

import io.github.dgrun.internal.support.platform.Slashes;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A message that the compiler must, or must not, print.
 *
 * @param directiveLine where the test says so
 */
public record ExpectedMessage(
    Kind kind,
    String pattern,
    String comment,
    Place place,
    int directiveLine,
    Expect expect,
    Exact exact) {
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

  /**
   * At a line of another file, or with 0 at any line of it.
   *
   * @param name the end of the file's path
   * @param source the whole path, if the directive stands in that file
   */
  public record InFile(String name, Optional<Path> source, int line) implements Place {
    public boolean isAt(String file) {
      return source
          .map(path -> file.equals(path.toString()) || file.endsWith(": " + path))
          .orElse(("/" + Slashes.forward(file)).endsWith("/" + name));
    }

    public String describe() {
      return line == 0 ? name : name + ":" + line;
    }
  }

  /** At any line, or at none. */
  public record Anywhere() implements Place {}

  /** The same, from an additional source that the test names at this line. */
  public ExpectedMessage statedIn(String name, Path source, int line) {
    Place there =
        place instanceof OwnLine own ? new InFile(name, Optional.of(source), own.line()) : place;
    return new ExpectedMessage(kind, pattern, comment, there, line, expect, exact);
  }

  public OptionalInt line() {
    if (place instanceof InFile other && other.line() > 0) {
      return OptionalInt.of(other.line());
    }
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
    String where = place instanceof InFile other ? other.describe() : "line " + number;
    return comment + " (test for " + subject + ", " + where + ")";
  }

  public boolean isExact() {
    return !exact.equals(Exact.NONE);
  }

  public boolean forbidden() {
    return kind == Kind.BOGUS || kind == Kind.BUILD;
  }
}
