package io.github.dgrun.internal.format.directives.dialect;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Text;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits the expressions of jtreg and of lit. */
public final class Tokens {
  private static final int MAX_TOKENS = 1000;

  private Tokens() {}

  /**
   * The first group of each match, from the text's start to its end.
   *
   * @param what names the text in a complaint
   */
  public static Deque<String> of(String text, Pattern pattern, String what) {
    Deque<String> tokens = new ArrayDeque<>();
    Matcher token = pattern.matcher(text);
    for (int at = 0; at < text.length(); at = token.end()) {
      if (!token.region(at, text.length()).lookingAt()) {
        throw new BadTestException(
            "cannot read " + what + " from " + Text.abridged(text.substring(at)));
      } else if (tokens.size() == MAX_TOKENS) {
        throw new BadTestException("the expression has more than " + MAX_TOKENS + " parts");
      }
      tokens.add(token.group(1));
    }
    return tokens;
  }
}
