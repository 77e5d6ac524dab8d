package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.model.Exact;
import io.github.dgrun.internal.model.ExpectedMessage;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Output;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * How a message differs from what an exact directive asks for.
 *
 * @param differences in words; none if it is the message
 * @param agreeing how much of the text or the pattern it has
 */
record Shortfall(Diagnostic said, List<String> differences, int agreeing) {
  static final Comparator<Shortfall> NEAREST =
      Comparator.<Shortfall>comparingInt(one -> one.differences.size())
          .thenComparingInt(one -> -one.agreeing);

  private static final int MAX_SHOWN = 40;

  /** Of its column and its subjects. {@code place} is where it touches the test. */
  static List<String> ofFlags(
      Exact exact, Diagnostic said, Diagnostic.Group group, Diagnostic place) {
    List<String> differences = new ArrayList<>();
    if (exact.column().isPresent() && !exact.column().equals(place.column())) {
      differences.add(
          place.column().isPresent()
              ? "is at column " + place.column().getAsInt()
              : "has no column");
    }
    exact
        .subjects()
        .forEach(
            (subject, value) -> {
              if (!Subjects.has(subject, value, said, group)) {
                differences.add(
                    Subjects.of(subject, said, group).stream()
                        .findFirst()
                        .map(other -> "is for " + subject.noun() + " " + Wording.quoted(other))
                        .orElse("names no " + subject.noun().replaceFirst("^the ", "")));
              }
            });
    return differences;
  }

  /** With a further difference: its words do not match. */
  Shortfall withOtherWords(ExpectedMessage message) {
    String words = said.words();
    String wanted = message.exact().text().orElse(message.pattern());
    Optional<PartialMatch> start =
        message.exact().text().isPresent()
            ? literalStart(wanted, words)
            : PartialMatch.of(wanted, words);
    String difference =
        start
            .map(
                match ->
                    "has %s after %s, in place of %s"
                        .formatted(
                            match.end() == words.length()
                                ? "nothing"
                                : shown(words.substring(match.end())),
                            Wording.quoted(
                                wanted.substring(
                                    Math.max(0, match.length() - MAX_SHOWN), match.length())),
                            shown(wanted.substring(match.length()))))
            .orElse("has other words");
    return new Shortfall(
        said,
        Lists.concat(differences, List.of(difference)),
        start.map(PartialMatch::length).orElse(0));
  }

  /** One or two letters agree by chance. */
  private static Optional<PartialMatch> literalStart(String text, String words) {
    int length = 0;
    while (length < text.length() && words.contains(text.substring(0, length + 1))) {
      length++;
    }
    return length < 3
        ? Optional.empty()
        : Optional.of(new PartialMatch(length, words.indexOf(text.substring(0, length)) + length));
  }

  private static String shown(String text) {
    return Wording.quoted(text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text);
  }

  Reason reason(ExpectedMessage message) {
    String how =
        differences.isEmpty()
            ? "is taken by an earlier directive"
            : String.join(", and ", differences);
    return new Reason.MessageMissing(
        message, List.of(Output.excerpt(said.text())), "the nearest message " + how);
  }
}
