package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One thing that a compiler, assembler or linker said.
 *
 * @param file the file that it points at, or the program that said it; may be empty
 * @param inTest whether that file is the test's own
 * @param text all of it, which may be several lines
 * @param words the text without its place
 */
public record Diagnostic(
    Kind kind, String file, OptionalInt line, boolean inTest, String text, String words) {

  /** What its form, and never its wording, shows it to be. */
  public enum Kind {
    ERROR,
    WARNING,
    /** It has no severity, as many of a linker's messages have none. */
    UNLABELLED,
    NOTE,
    /** It only says where another message arose, or sums the others up. */
    CONTEXT,
    /** It names an {@code #include} on the way to another message. */
    INCLUDE;

    boolean standsAlone() {
      return this == ERROR || this == WARNING || this == UNLABELLED;
    }
  }

  /** A message with the context before it and the notes after it, in the order printed. */
  public record Group(Diagnostic head, List<Diagnostic> all) {
    /** The lines of the test that led to the message. An {@code #include} is no cause. */
    public Stream<Diagnostic> causes() {
      return all.stream().filter(one -> one.isOnTestLine() && one.kind() != Kind.INCLUDE);
    }

    String text() {
      return all.stream().map(one -> one.text() + "\n").collect(Collectors.joining());
    }
  }

  /** It has one only if the compiler was asked for columns. */
  OptionalInt column() {
    Matcher place =
        Pattern.compile("(?s).*:\\d+:(\\d{1,9}):")
            .matcher(text.substring(0, Math.max(0, text.length() - words.length())));
    return place.matches() ? OptionalInt.of(Integer.parseInt(place.group(1))) : OptionalInt.empty();
  }

  /** The start of its words that gives the severity, if any does. */
  String label() {
    boolean labelled = kind == Kind.ERROR || kind == Kind.WARNING || kind == Kind.NOTE;
    return labelled ? words.substring(0, words.indexOf(':') + 1) : "";
  }

  /** Whether it points at the test's own text: in a file of cases, at this case. */
  public boolean isOwnedBy(TestPlan plan) {
    return inTest && plan.owns(line.orElse(0));
  }

  public boolean isOnTestLine() {
    return inTest && line.isPresent();
  }
}
