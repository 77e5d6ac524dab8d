package io.github.dgrun.internal.tcl.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Splits and quotes words as Tcl 8.6 does. */
public final class TclWords {
  private TclWords() {}

  /**
   * Splits the arguments of one command. {@code [list ...]} is evaluated.
   *
   * @throws TclSyntaxException if the text is malformed, needs any other command or a variable, or
   *     goes on to a second command
   */
  public static List<String> command(String text) {
    CommandParser parser = new CommandParser(text);
    List<String> words = parser.words();
    if (parser.findCommand()) {
      throw new TclSyntaxException(
          "an unquoted ; or newline would start a second Tcl command; put the word in quotes");
    }
    return words;
  }

  /**
   * Splits a script into commands, each of at least one word and read as by {@link #command}. Empty
   * if the script is malformed or needs a real interpreter.
   */
  public static Optional<List<List<String>>> script(String text) {
    CommandParser parser = new CommandParser(text);
    List<List<String>> commands = new ArrayList<>();
    try {
      while (parser.findCommand()) {
        List<String> words = parser.words();
        if (!words.isEmpty()) {
          commands.add(words);
        }
      }
    } catch (TclSyntaxException e) {
      return Optional.empty();
    }
    return Optional.of(List.copyOf(commands));
  }

  /**
   * Splits a list, in which {@code $} and {@code [} are ordinary characters.
   *
   * @throws TclSyntaxException if the text is not a list
   */
  public static List<String> list(String text) {
    return TclLists.split(text);
  }

  /** One word, on one line, that reads back as {@code value} and can stand between braces. */
  public static String quote(String value) {
    if (Braces.canEnclose(value) && value.chars().noneMatch(TclWords::isInvisible)) {
      boolean plain = value.chars().noneMatch(c -> "\"\\$[".indexOf(c) >= 0);
      return plain ? '"' + value + '"' : '{' + value + '}';
    }
    StringBuilder word = new StringBuilder("\"");
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if ("\"\\$[]{}\n\r\t".indexOf(c) >= 0) {
        word.append('\\').append(Backslash.letter(c));
      } else if (isInvisible(c)) {
        word.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        word.append(c);
      }
    }
    return word.append('"').toString();
  }

  private static boolean isInvisible(int c) {
    return Character.isISOControl(c) || c == 0x2028 || c == 0x2029 || c == 0xfeff;
  }

  /** A list with these elements. */
  public static String join(List<String> elements) {
    return elements.stream().map(TclWords::quote).collect(Collectors.joining(" "));
  }

  /** A dictionary with these entries. */
  public static String join(Map<String, String> entries) {
    return join(
        entries.entrySet().stream()
            .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
            .toList());
  }

  /** The entries of a dictionary whose keys and values these are, in turn. */
  public static Map<String, String> pairs(List<String> words) {
    Map<String, String> pairs = new TreeMap<>();
    for (int i = 0; i + 1 < words.size(); i += 2) {
      pairs.put(words.get(i), words.get(i + 1));
    }
    return pairs;
  }
}
