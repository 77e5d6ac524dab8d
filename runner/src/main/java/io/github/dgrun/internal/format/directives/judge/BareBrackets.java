package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.support.Text;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A pattern such as {@code [a, b]}, which is meant as text and matches any one of its characters.
 */
final class BareBrackets {
  private static final Pattern WHOLE = Pattern.compile("\\[(?![\\^\\[])[^\\]\\\\]{2,}\\]");
  private static final Pattern RANGES = Pattern.compile("\\[(\\w-\\w|[_.])+\\]");

  private BareBrackets() {}

  /** Why a match in this text proves nothing, if it does not. */
  static Optional<String> flaw(String pattern, String text) {
    return WHOLE.matcher(pattern).matches()
            && !RANGES.matcher(pattern).matches()
            && !text.contains(pattern)
        ? Optional.of(
            "the pattern \"%s\" matches any one of those characters; to mean the [ itself, put a \\ before it, in a pattern in braces"
                .formatted(Text.abridged(pattern)))
        : Optional.empty();
  }
}
