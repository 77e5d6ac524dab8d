package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A directive's pattern, and whether its match says anything about a message. {@code [NullAway]}
 * matches any text that has one of those letters, and {@code error} the label of every error.
 */
final class MessagePattern {
  private static final String LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

  /** The usual ways to say that any message will do. */
  private static final Pattern ANY = Pattern.compile("(\\.[*+]?)?");

  /** What dgrun puts after javac's words. */
  private static final Pattern KEY = Pattern.compile(" \\[compiler\\.(\\w+\\.\\S+)\\]$");

  private final TclRegex regex;
  private final Map<String, Boolean> looseByLabel = new HashMap<>();

  MessagePattern(String pattern) {
    regex = TclRegex.compile(pattern);
  }

  TclRegex regex() {
    return regex;
  }

  /**
   * Why a match in this text of a message proves nothing, if it does not.
   *
   * @param label the message's severity, where the directive implies it anyway; or else empty
   */
  Optional<String> flaw(Diagnostic said, String text, String following, String label) {
    String quoted = "the pattern \"" + Text.abridged(regex.pattern()) + "\"";
    Matcher key = KEY.matcher(text);
    boolean keyed = key.find();
    if (isLoose(label)) {
      return isQuotedIn(KEY.matcher(said.words().substring(label.length())).replaceFirst(""))
          ? Optional.empty()
          : Optional.of(quoted + " fits any message; " + advice());
    } else if (keyed && !names(key.group(1)) && !matches(key.replaceFirst(""), following)) {
      return Optional.of(
          quoted + " fits only javac's key; give words of the message, or " + key.group(1));
    }
    return Optional.empty();
  }

  /** Whether a match starts in the text. It may run on into the lines that follow. */
  boolean matches(String text, String following) {
    return regex
        .find(text + "\n" + following, 0)
        .filter(match -> match.start() <= text.length())
        .isPresent();
  }

  /** Whether a message that only repeats some letter would meet it. */
  private boolean isLoose(String label) {
    return !ANY.matcher(regex.pattern()).matches()
        && looseByLabel.computeIfAbsent(
            label,
            start ->
                LETTERS
                    .chars()
                    .anyMatch(letter -> matches(start + (" " + (char) letter).repeat(3), "")));
  }

  /** A loose pattern is most likely plain text, and counts where the message has that text. */
  private boolean isQuotedIn(String words) {
    String text = regex.pattern().strip();
    String before = text.matches("(?s)\\w.*") ? "\\b" : "";
    String after = text.matches("(?s).*\\w") ? "\\b" : "";
    return !text.isEmpty()
        && Pattern.compile(before + Pattern.quote(text) + after).matcher(words).find();
  }

  /** One word of a key may be there by chance, but not two in a row. */
  private boolean names(String key) {
    String spelt = regex.pattern().replaceAll("[\\\\\\[\\]()]", "");
    String[] parts = key.split("\\.", -1);
    return IntStream.range(1, parts.length)
        .anyMatch(next -> spelt.contains(parts[next - 1] + "." + parts[next]));
  }

  private String advice() {
    return regex.pattern().matches("(?s).*[\\[|].*")
        ? "to mean a [ or a | itself, put a \\ before it, in a pattern in braces"
        : "give words of the message itself, or \"\" if any will do";
  }
}
