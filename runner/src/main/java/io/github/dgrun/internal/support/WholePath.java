package io.github.dgrun.internal.support;

import io.github.dgrun.internal.support.platform.Slashes;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds a folder in a text where it stands as a whole path or as the start of one: {@code /src} in
 * {@code -I/src/a}, but not in {@code /usr/src} or {@code /src.old}.
 */
public final class WholePath {
  private static final String NAME = "\\p{L}\\p{M}\\p{N}\\p{Cs}_";
  private static final String IN_PATH = "[" + NAME + "/.+~@)}*-]";
  private static final int MAX_LEAD = 32;

  /** What may touch a path from the left: a diff's sign, an option, a URL's scheme, a colour. */
  private static final Pattern LEAD =
      Pattern.compile("(?:(?<!" + IN_PATH + ")(?:[-+@]|-[a-zA-Z]+|file://)?|\\e\\[[\\d;]*[mK])\\z");

  /** More of the last name. A full stop alone ends a sentence. */
  private static final Pattern MORE = Pattern.compile("[.@]*[" + NAME + "+~-]");

  private WholePath() {}

  public static String replace(String text, Path folder, String replacement) {
    return join(portable(split(text, folder)), replacement);
  }

  /** Makes the paths below a folder relative to it. */
  public static String relativize(String text, Path folder) {
    return join(portable(split(text, folder + File.separator, folder)), "");
  }

  /** The text before, between and after the folder's places. */
  public static List<String> split(String text, Path folder) {
    return split(text, folder.toString(), folder);
  }

  private static List<String> split(String text, String wanted, Path folder) {
    if (folder.getNameCount() == 0) {
      return List.of(text);
    }
    List<String> pieces = new ArrayList<>();
    int length = folder.toString().length();
    int start = 0;
    for (int at = text.indexOf(wanted);
        at >= 0;
        at = text.indexOf(wanted, Math.max(start, at + 1))) {
      if (LEAD.matcher(text)
              .region(Math.max(0, at - MAX_LEAD), at)
              .useTransparentBounds(true)
              .find()
          && !MORE.matcher(text).region(at + length, text.length()).lookingAt()) {
        pieces.add(text.substring(start, at));
        start = at + wanted.length();
      }
    }
    pieces.add(text.substring(start));
    return pieces;
  }

  /** Each piece but the first starts with the rest of a path. */
  private static List<String> portable(List<String> pieces) {
    return Stream.concat(
            pieces.stream().limit(1), pieces.stream().skip(1).map(Slashes::forwardAtStart))
        .toList();
  }

  /** A text in one piece may be very large, and is not copied. */
  private static String join(List<String> pieces, String between) {
    return pieces.size() == 1 ? pieces.get(0) : String.join(between, pieces);
  }
}
