package io.github.dgrun.internal.model;

import io.github.dgrun.internal.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a directive's flags say of a message, beyond a pattern.
 *
 * @param text the literal text that the pattern stands for
 * @param more whether further errors that its line causes are accepted once it is met
 */
public record Exact(
    Optional<String> text,
    Map<Subject, String> subjects,
    OptionalInt count,
    OptionalInt column,
    boolean more) {
  public static final Exact NONE =
      new Exact(Optional.empty(), Map.of(), OptionalInt.empty(), OptionalInt.empty(), false);

  /** What a message is about, whatever words the compiler has for it. */
  public enum Subject {
    ASSERT("the static assertion"),
    DELETED("the deleted function"),
    CONSTRAINT("the constraint"),
    OPTION("the option"),
    KEY("the key");

    private final String noun;

    Subject(String noun) {
      this.noun = noun;
    }

    public String noun() {
      return noun;
    }

    public String flag() {
      return "-" + name().toLowerCase(Locale.ROOT);
    }
  }

  /** Such as {@code matching "a.b" at column 3}. */
  String describe(String pattern) {
    List<String> parts = new ArrayList<>();
    subjects.forEach(
        (subject, value) -> parts.add("for " + subject.noun + " " + Wording.quoted(value)));
    if (text.isPresent()) {
      parts.add("with the text " + Wording.quoted(text.get()));
    } else if (parts.isEmpty() || !pattern.isEmpty()) {
      parts.add("matching " + Wording.quoted(pattern));
    }
    column.ifPresent(number -> parts.add("at column " + number));
    count.ifPresent(times -> parts.add("exactly " + Text.count(times, "time")));
    return String.join(" ", parts);
  }
}
