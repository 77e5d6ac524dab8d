package io.github.dgrun.internal.base;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.codehaus.plexus.util.cli.CommandLineUtils;

/** Splits option strings into arguments, and writes arguments so that a shell reads them back. */
public final class ShellWords {
  private static final Pattern PLAIN = Pattern.compile("[\\w@%+=:,./-]+");

  private ShellWords() {}

  /**
   * Splits at blanks outside quotes.
   *
   * @throws IllegalArgumentException if a quote is not closed
   */
  public static List<String> split(String text) {
    try {
      return List.of(CommandLineUtils.translateCommandline(text.replaceAll("[\\t\\r\\n]", " ")));
    } catch (Exception e) {
      throw new IllegalArgumentException("a quote is not closed in: " + text, e);
    }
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
