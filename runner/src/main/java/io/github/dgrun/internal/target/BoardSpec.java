package io.github.dgrun.internal.target;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * DejaGnu's notation for a list of variations, such as {@code unix{-m32,}{-O0,-O2} arm/-mthumb}.
 */
public final class BoardSpec {
  /** Braces multiply, so a short line could ask for more passes than would ever end. */
  public static final int MAX_VARIATIONS = 256;

  private static final Pattern PIECE =
      Pattern.compile("\\{([^{}()]*)}|\\(([^{}()]*)\\)|(/[^{}()]*)");
  private static final Pattern BOARD = Pattern.compile("[^{}()/,]+");

  private BoardSpec() {}

  /** The names of the variations, in order, each once. */
  public static List<String> expand(List<String> specs) {
    Set<String> names = new LinkedHashSet<>();
    for (String spec : specs) {
      for (String entry : entries(spec)) {
        names.addAll(expand(entry));
        checkCount(names.size());
      }
    }
    return List.copyOf(names);
  }

  private static List<String> entries(String spec) {
    try {
      return TclWords.list(spec);
    } catch (TclSyntaxException e) {
      throw new CannotRunException("cannot read the boards " + spec + ": " + e.getMessage(), e);
    }
  }

  public static void checkCount(long count) {
    if (count > MAX_VARIATIONS) {
      throw new CannotRunException(
          "a run can have at most " + MAX_VARIATIONS + " variations, permutations included");
    }
  }

  private static List<String> expand(String entry) {
    Matcher board = BOARD.matcher(entry);
    if (!board.lookingAt()) {
      throw new CannotRunException("\"" + entry + "\" does not start with a board's name");
    }
    List<String> names = List.of(board.group());
    Matcher piece = PIECE.matcher(entry);
    for (int at = board.end(); at < entry.length(); at = piece.end()) {
      if (!piece.region(at, entry.length()).lookingAt()) {
        throw new CannotRunException(
            "cannot read the board %s from %s on; write BOARD/FLAG or BOARD{FLAG,FLAG}, without nesting"
                .formatted(entry, entry.substring(at)));
      }
      List<String> endings = endings(piece);
      checkCount((long) names.size() * endings.size());
      names = names.stream().flatMap(name -> endings.stream().map(end -> name + end)).toList();
    }
    return names;
  }

  private static List<String> endings(Matcher piece) {
    if (piece.group(3) != null) {
      return List.of(piece.group(3));
    }
    List<String> choices =
        Stream.of((piece.group(1) != null ? piece.group(1) : piece.group(2)).split(",", -1))
            .map(choice -> choice.isEmpty() ? "" : "/" + choice)
            .toList();
    return piece.group(1) != null ? choices : combinations(choices);
  }

  /** Parentheses ask for every combination of at least one choice. */
  private static List<String> combinations(List<String> choices) {
    List<String> all = List.of("");
    for (String choice : choices) {
      all = all.stream().flatMap(start -> Stream.of(start, start + choice)).toList();
      checkCount(all.size() - 1L);
    }
    return all.subList(1, all.size());
  }

  /** The board of a variation's name. */
  public static String board(String name) {
    return name.split("/", 2)[0];
  }

  /** The flags of a variation's name, in which a word with no dash is a machine option. */
  static List<String> flags(String name) {
    return Stream.of(name.split("/"))
        .skip(1)
        .map(String::strip)
        .filter(part -> !part.isEmpty())
        .flatMap(part -> ShellWords.split(part.startsWith("-") ? part : "-m" + part).stream())
        .toList();
  }
}
