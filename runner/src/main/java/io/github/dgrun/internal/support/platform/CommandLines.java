package io.github.dgrun.internal.support.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.ShellWords;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How programs are named, and how their arguments reach them. */
public final class CommandLines {
  private static final String SCRIPT = "DGRUN_SCRIPT";
  private static final Pattern QUOTE = Pattern.compile("(\\\\*)\"");

  /** PowerShell would cut {@code -Da.b} at the dot, and cmd a batch file's word at a comma. */
  private static final Pattern PLAIN_ON_WINDOWS = Pattern.compile("(?!-[^-].*\\.)[\\w+=:./\\\\-]+");

  /** A command, and the variables that it needs. */
  public record Script(List<String> words, Map<String, String> environment) {}

  private CommandLines() {}

  /** The names that a program's file may have. */
  public static Stream<String> fileNames(String program) {
    return Platform.isWindows() && !program.matches("(?i).*\\.(exe|cmd|bat)")
        ? Stream.of(".exe", ".cmd", ".bat").map(ending -> program + ending)
        : Stream.of(program);
  }

  /** Has the system's shell run a user's line. In a variable, it needs no quoting for cmd. */
  public static Script inShell(String line) {
    return Platform.isWindows()
        ? new Script(List.of("cmd", "/d", "/c", "%" + SCRIPT + "%"), Map.of(SCRIPT, line))
        : new Script(List.of("sh", "-c", line), Map.of());
  }

  /**
   * The words for a {@link ProcessBuilder} that starts this file. On Windows that would look for a
   * relative path from dgrun's own folder, and leave quotes for the program to swallow.
   */
  public static List<String> starting(String file, List<String> words) {
    boolean asTyped = !Platform.isWindows() && words.get(0).contains("/");
    return Stream.concat(
            Stream.of(asTyped ? words.get(0) : file),
            words.stream().skip(1).map(word -> Platform.isWindows() ? escaped(word) : word))
        .toList();
  }

  private static String escaped(String word) {
    return QUOTE.matcher(word).replaceAll("$1$1\\\\\"");
  }

  /** A command for the user to paste into this system's shell. */
  public static String typed(List<String> words) {
    return words.stream().map(CommandLines::typed).collect(Collectors.joining(" "));
  }

  public static String typed(String word) {
    if (!Platform.isWindows()) {
      return ShellWords.quote(word);
    }
    return PLAIN_ON_WINDOWS.matcher(word).matches()
        ? word
        : '"' + escaped(word).replaceFirst("\\\\+$", "$0$0") + '"';
  }

  /** What a backslash escapes in a user's flags. On Windows it is mostly part of a path. */
  public static String escapable() {
    return Platform.isWindows() ? "[ '\"]" : ".";
  }

  /**
   * On Windows a JVM may warn of the machine's processors, which would pass for a test's output.
   */
  public static List<String> javaOptions() {
    return Platform.isWindows() ? List.of("-XX:-PrintWarnings") : List.of();
  }

  /** In which a test's JVM reads a file of arguments. On Unix it is given a UTF-8 locale. */
  public static Charset javaEncoding() {
    return Platform.isWindows() ? Charset.forName(System.getProperty("sun.jnu.encoding")) : UTF_8;
  }
}
