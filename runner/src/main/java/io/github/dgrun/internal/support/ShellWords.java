package io.github.dgrun.internal.support;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Splits option strings into arguments, and writes arguments so that a shell reads them back. */
public final class ShellWords {
  private static final Pattern PLAIN = Pattern.compile("[\\w@%+=:,./-]+");

  private static final Pattern PIECE =
      Pattern.compile("\\s+|'[^']*+'|\"(?:\\\\\"|[^\"])*+\"|\\\\[\"' ]?|[^\\s'\"\\\\]+");

  private ShellWords() {}

  /**
   * Splits at blanks outside quotes. A backslash escapes a quote or a blank, as in a shell, and is
   * otherwise kept, so that Windows paths survive.
   *
   * @throws CannotRunException if a quote is not closed
   */
  public static List<String> split(String text) {
    List<String> words = new ArrayList<>();
    Matcher piece = PIECE.matcher(text);
    for (int position = 0, wordEnd = -1; position < text.length(); position = piece.end()) {
      if (!piece.region(position, text.length()).lookingAt()) {
        throw new CannotRunException("a quote is not closed in: " + text);
      } else if (!piece.group().isBlank()) {
        String start = position == wordEnd ? words.remove(words.size() - 1) : "";
        words.add(start + unquote(piece.group()));
        wordEnd = piece.end();
      }
    }
    return List.copyOf(words);
  }

  private static String unquote(String piece) {
    return switch (piece.charAt(0)) {
      case '\'' -> piece.substring(1, piece.length() - 1);
      case '"' -> piece.substring(1, piece.length() - 1).replace("\\\"", "\"");
      case '\\' -> piece.substring(piece.length() - 1);
      default -> piece;
    };
  }

  public static String join(List<String> arguments) {
    return arguments.stream().map(ShellWords::quote).collect(Collectors.joining(" "));
  }

  public static String quote(String argument) {
    return PLAIN.matcher(argument).matches()
        ? argument
        : "'" + argument.replace("'", "'\\''") + "'";
  }
}
