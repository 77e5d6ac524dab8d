package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.tcl.regex.MatchLimitException;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The longest start of a pattern that a text matches.
 *
 * @param length how much of the pattern that is
 * @param end where its match ends in the text
 */
record PartialMatch(int length, int end) {
  private static final int MAX_SHOWN = 60;

  /** Only a hint is sought, so a long group is not searched to its start for a place to cut. */
  private static final int MAX_STEPS_BACK = 200;

  /** Of a pattern that does not match as a whole. */
  static Optional<PartialMatch> of(String pattern, String text) {
    Optional<PartialMatch> best = Optional.empty();
    int low = 1;
    int high = pattern.length() - 1;
    try {
      while (low <= high) {
        int middle = (low + high) >>> 1;
        Optional<TclRegex> start =
            IntStream.iterate(middle, cut -> cut - 1)
                .limit(Math.min(MAX_STEPS_BACK, middle - low + 1))
                .mapToObj(cut -> startOf(pattern, cut))
                .flatMap(Optional::stream)
                .findFirst();
        Optional<PartialMatch> match =
            start.flatMap(
                regex ->
                    regex
                        .find(text, 0)
                        .map(found -> new PartialMatch(regex.pattern().length(), found.end())));
        if (start.isPresent() && match.isEmpty()) {
          high = start.get().pattern().length() - 1;
        } else {
          best = match.isPresent() ? match : best;
          low = middle + 1;
        }
      }
    } catch (MatchLimitException e) {
      return best;
    }
    return best;
  }

  private static Optional<TclRegex> startOf(String pattern, int cut) {
    String start = pattern.substring(0, cut);
    // These cuts would part an atom from its quantifier, or an escape from its digits.
    if ("*+?{".indexOf(pattern.charAt(cut)) >= 0
        || start
            .substring(Math.max(0, cut - 10))
            .matches("(?s).*((?<!\\\\)[|{]|\\\\(x.?|u.{0,3}|U.{0,7}))")) {
      return Optional.empty();
    }
    try {
      return Optional.of(TclRegex.compile(start).withTimeLimit(Duration.ofSeconds(1)));
    } catch (TclSyntaxException e) {
      return Optional.empty();
    }
  }

  /** Says where in the text the match stopped, and what follows there and in the pattern. */
  String stop(String pattern, String text) {
    long line = 1 + text.chars().limit(end).filter(c -> c == '\n').count();
    int column = end - text.lastIndexOf('\n', end - 1);
    String found = end == text.length() ? "the end" : Wording.quoted(rest(text, end));
    return "\n  the match stopped at line %s, column %s of the output: wanted %s, found %s"
        .formatted(line, column, Wording.quoted(rest(pattern, length)), found);
  }

  private static String rest(String text, int from) {
    int lineEnd = text.indexOf('\n', from);
    int to = lineEnd < 0 ? text.length() : lineEnd + 1;
    return to - from > MAX_SHOWN
        ? text.substring(from, from + MAX_SHOWN) + "..."
        : text.substring(from, to);
  }
}
