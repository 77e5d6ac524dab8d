package io.github.dgrun.internal.support.platform;

import java.io.File;
import java.util.regex.Pattern;

/** Names of tests, and paths in stored files, have forward slashes on every system. */
public final class Slashes {
  /** A pattern for the start of an absolute path. */
  public static final String ROOT = Platform.isWindows() ? "(?:[A-Za-z]:[/\\\\]|\\\\\\\\)" : "/";

  /** A blank ends a path, unless a backslash comes in the next word: then it is in a name. */
  private static final Pattern PATH_START =
      Pattern.compile("^(?:[^\\s:\"'<>|*?]++| (?=[^\\s:\"'<>|*?\\\\]++\\\\))*+");

  private Slashes() {}

  /** On Unix a backslash is a letter like any other, and stays. */
  public static String forward(String path) {
    return path.replace(File.separatorChar, '/');
  }

  /** The same for the path that a text starts with. */
  public static String forwardAtStart(String text) {
    return Platform.isWindows()
        ? PATH_START.matcher(text).replaceFirst(path -> forward(path.group()).replace("$", "\\$"))
        : text;
  }

  /** As this system writes it. */
  public static String own(String path) {
    return path.replace('/', File.separatorChar);
  }
}
