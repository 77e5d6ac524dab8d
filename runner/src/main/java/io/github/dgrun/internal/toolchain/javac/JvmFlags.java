package io.github.dgrun.internal.toolchain.javac;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.platform.CommandLines;
import io.github.dgrun.internal.support.platform.FileTraits;
import io.github.dgrun.testlib.internal.TestMain;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The properties among a JVM's flags: whose they are, and which a command line must not have. */
public final class JvmFlags {
  private static final Pattern SECRET =
      Pattern.compile("(?i)passw(or)?d|passphrase|secret|token\\b|credential|(api|access).?key");

  private JvmFlags() {}

  /** Whether the option sets a property that means nothing to the JDK itself. */
  public static boolean isOwnProperty(String option) {
    return option.matches(
        "(?s)-D(?!(javax?|jdk|sun|com\\.sun|file|std(in|out|err)|native|line|path|os)\\."
            + "|user\\.(dir|home)).*");
  }

  /** Whether a JVM with these flags starts, and its tools act, as one without them. */
  static boolean leaveJdkAlone(List<String> flags) {
    return flags.stream().allMatch(flag -> flag.equals("-ea") || isOwnProperty(flag));
  }

  /** Whether a name, or one within {@code NAME=VALUE}, says that a value must not be shown. */
  public static boolean isSecret(String property) {
    return SECRET.matcher(property.replaceFirst("=[^=]*$", "")).find();
  }

  /** The variable from which a command that dgrun writes takes such a property's value. */
  public static String variableFor(String name) {
    return name.toUpperCase(Locale.ROOT).replaceAll("\\W|^\\d", "_");
  }

  /**
   * The flags, with an argument file in the folder in place of each such property. Logs and reports
   * show command lines, and under an ASCII locale Java can write no other letter to one.
   */
  static List<String> shielded(List<String> flags, Path folder, Jdk jdk) {
    if (jdk.isJava8() && flags.stream().anyMatch(JvmFlags::needsFile)) {
      return withPropertiesFile(flags, folder);
    }
    return flags.stream()
        .map(
            flag ->
                needsFile(flag)
                    ? "@" + write(quoted(flag), CommandLines.javaEncoding(), folder)
                    : flag)
        .toList();
  }

  /** Java 8 reads no argument file, so {@link TestMain} sets them. */
  private static List<String> withPropertiesFile(List<String> flags, Path folder) {
    Map<String, String> last = new TreeMap<>();
    flags.stream()
        .filter(flag -> flag.startsWith("-D"))
        .forEach(flag -> last.put(flag.split("=", 2)[0], flag));
    String text =
        last.values().stream().filter(JvmFlags::needsFile).collect(Collectors.joining("\0"));
    return Lists.concat(
        flags.stream().filter(flag -> !needsFile(flag)).toList(),
        List.of("-D" + TestMain.PROPERTIES + "=" + write(text, UTF_8, folder)));
  }

  private static boolean needsFile(String flag) {
    return flag.startsWith("-D") && (isSecret(flag) || !US_ASCII.newEncoder().canEncode(flag));
  }

  private static Path write(String text, Charset encoding, Path folder) {
    try {
      Path file =
          FileTraits.newPrivateFolder(Files.createDirectories(folder), "property").resolve("args");
      return Files.writeString(file, text, encoding).toAbsolutePath();
    } catch (IOException e) {
      throw CannotRunException.io("write to", folder, e);
    }
  }

  /** One word of an argument file. */
  static String quoted(String word) {
    return '"'
        + word.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\r", "\\r")
        + '"';
  }
}
