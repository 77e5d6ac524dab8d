package io.github.dgrun.internal.tcl.regex;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;

/**
 * A regular expression with the syntax and meaning of Tcl 8.6. Immutable and thread-safe.
 *
 * <p>Each method that matches throws {@link MatchLimitException} past the time limit, and {@link
 * java.util.concurrent.CancellationException} if its thread is interrupted during a long match.
 */
public final class TclRegex {
  /** The processor time that one call may take. */
  public static final Duration TIME_LIMIT = Duration.ofSeconds(30);

  /** The characters from {@code start} up to but not including {@code end}. */
  public record Match(int start, int end) {}

  private final String pattern;
  private final Duration timeLimit;
  private final RegexParser.Parsed parsed;
  private final Nfa nfa;
  private final String requiredText;
  private final Queue<Searcher> idleSearchers = new ConcurrentLinkedQueue<>();

  private TclRegex(String pattern, Duration timeLimit) {
    this.pattern = pattern;
    this.timeLimit = timeLimit;
    parsed = RegexParser.parse(pattern);
    nfa = new Nfa(parsed, Nfa.Direction.FORWARD);
    requiredText = RequiredText.of(parsed.tree());
  }

  /**
   * Compiles a pattern.
   *
   * @throws io.github.dgrun.internal.tcl.syntax.TclSyntaxException if Tcl would reject it, or it is
   *     too large or too deeply nested
   */
  public static TclRegex compile(String pattern) {
    return new TclRegex(pattern, TIME_LIMIT);
  }

  /** A pattern that matches exactly this text, and can be part of a longer pattern. */
  public static String quote(String literal) {
    return literal.replaceAll("[\\\\^$.|?*+()\\[\\]{}]", "\\\\$0");
  }

  /** The same pattern with a limit other than {@link #TIME_LIMIT}. */
  public TclRegex withTimeLimit(Duration limit) {
    return new TclRegex(pattern, limit);
  }

  public String pattern() {
    return pattern;
  }

  /** Text that every match contains. It may be empty. */
  public String requiredText() {
    return requiredText;
  }

  /** The most line breaks in a match, if the lines that it touches are all that decide it. */
  public OptionalInt lineBreaks() {
    return LineBreaks.of(parsed.tree());
  }

  /** The number of capturing groups. */
  public int groupCount() {
    return parsed.groupCount();
  }

  /** Tcl's {@code regexp}. */
  public boolean foundIn(CharSequence text) {
    Subject subject = new Subject(text.toString(), 0, new Budget(timeLimit));
    return hasRequiredText(subject) && withSearcher(searcher -> searcher.exists(subject));
  }

  /**
   * Tcl's {@code regexp -start}. The text before {@code from} is not seen, so {@code \A} matches
   * there, as does {@code ^} if a line starts there.
   */
  public Optional<Match> find(CharSequence text, int from) {
    Objects.checkFromToIndex(from, text.length(), text.length());
    return find(new Subject(text.toString(), from, new Budget(timeLimit)));
  }

  private Optional<Match> find(Subject subject) {
    return hasRequiredText(subject)
        ? withSearcher(searcher -> searcher.find(subject))
        : Optional.empty();
  }

  /** Tcl's {@code regexp -all}, which unlike {@code regsub} starts no new search at the end. */
  public int count(CharSequence text) {
    String whole = text.toString();
    Budget budget = new Budget(timeLimit);
    int count = 0;
    int from = 0;
    do {
      Optional<Match> match = find(new Subject(whole, from, budget));
      if (match.isEmpty()) {
        break;
      }
      count++;
      from = resumeAfter(match.get());
    } while (from < whole.length());
    return count;
  }

  /** Tcl's {@code regsub -all}, with no character special in the replacement. */
  public String replaceAll(String text, String literalReplacement) {
    Budget budget = new Budget(timeLimit);
    StringBuilder result = new StringBuilder();
    int copied = 0;
    // In Tcl the empty pattern, alone of all, does not match at the end.
    int lastStart = pattern.isEmpty() ? text.length() - 1 : text.length();
    for (int from = 0; from <= lastStart; ) {
      Optional<Match> match = find(new Subject(text, from, budget));
      if (match.isEmpty()) {
        break;
      }
      result.append(text, copied, match.get().start()).append(literalReplacement);
      copied = match.get().end();
      from = resumeAfter(match.get());
    }
    if (copied == 0 && result.isEmpty()) {
      return text;
    }
    result.ensureCapacity(result.length() + text.length() - copied);
    return result.append(text, copied, text.length()).toString();
  }

  private static int resumeAfter(Match match) {
    return match.start() == match.end() ? match.end() + 1 : match.end();
  }

  private boolean hasRequiredText(Subject subject) {
    // indexOf can take the product of the two lengths, and the subject may be huge.
    String start = requiredText.substring(0, Math.min(requiredText.length(), 24));
    return subject.text().indexOf(start, subject.from()) >= 0;
  }

  private <T> T withSearcher(Function<Searcher, T> search) {
    Searcher idle = idleSearchers.poll();
    Searcher searcher = idle != null ? idle : new Searcher(parsed, nfa);
    T result = search.apply(searcher);
    idleSearchers.add(searcher);
    return result;
  }

  @Override
  public String toString() {
    return pattern;
  }
}
