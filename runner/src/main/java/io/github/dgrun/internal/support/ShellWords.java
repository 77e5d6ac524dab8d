package io.github.dgrun.internal.support;

import io.github.dgrun.internal.support.platform.CommandLines;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Splits option strings into arguments, and writes arguments so that a shell reads them back. The
 * splitters of Plexus Utils, Commons Exec, Commons Text and JLine all misread backslashes.
 */
public final class ShellWords {
  private static final Pattern PLAIN = Pattern.compile("[\\w@%+=:,./-]+");
  private static final Pattern PIECE =
      Pattern.compile(
          "(?s)(?<blank>[ \t\r\n]+)|'[^']*+'|\"(?:\\\\.|[^\"\\\\]++)*+\"|\\\\"
              + CommandLines.escapable()
              + "?|[^ \t\r\n'\"\\\\]+");
  private static final Pattern ESCAPE_IN_QUOTES = Pattern.compile("\\\\(?:\n|([$`\"\\\\]))");
  private static final String LINE_JOIN = "\\\n";

  private ShellWords() {}

  /**
   * Reads blanks, quotes and backslashes as a POSIX shell does, and expands nothing.
   *
   * @throws CannotRunException if a quote is not closed
   */
  public static List<String> split(String text) {
    List<StringBuilder> words = new ArrayList<>();
    boolean inWord = false;
    Matcher piece = PIECE.matcher(text);
    for (int position = 0; position < text.length(); position = piece.end()) {
      if (!piece.region(position, text.length()).lookingAt()) {
        throw new CannotRunException("a quote is not closed in: " + text);
      } else if (piece.group("blank") != null) {
        inWord = false;
      } else if (!piece.group().equals(LINE_JOIN)) {
        if (!inWord) {
          words.add(new StringBuilder());
        }
        words.get(words.size() - 1).append(unquote(piece.group()));
        inWord = true;
      }
    }
    return words.stream().map(StringBuilder::toString).toList();
  }

  private static String unquote(String piece) {
    return switch (piece.charAt(0)) {
      case '\'' -> piece.substring(1, piece.length() - 1);
      case '"' -> ESCAPE_IN_QUOTES.matcher(piece.substring(1, piece.length() - 1)).replaceAll("$1");
      case '\\' -> piece.length() == 1 ? piece : piece.substring(1);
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
