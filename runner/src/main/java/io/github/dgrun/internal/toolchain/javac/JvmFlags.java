package io.github.dgrun.internal.toolchain.javac;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.platform.CommandLines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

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

  /** Whether a name, or one within {@code NAME=VALUE}, says that a value must not be shown. */
  public static boolean isSecret(String property) {
    return SECRET.matcher(property.replaceFirst("=[^=]*$", "")).find();
  }

  /**
   * The flags, with an argument file in the folder in place of each such property. Logs and reports
   * show command lines, and under an ASCII locale Java can write no other letter to one.
   */
  static List<String> shielded(List<String> flags, Path folder) {
    return flags.stream().map(flag -> needsFile(flag) ? "@" + write(flag, folder) : flag).toList();
  }

  private static boolean needsFile(String flag) {
    return flag.startsWith("-D") && (isSecret(flag) || !US_ASCII.newEncoder().canEncode(flag));
  }

  private static Path write(String flag, Path folder) {
    try {
      // Only its owner may read such a file.
      Path file = Files.createTempFile(Files.createDirectories(folder), "property", ".args");
      return Files.writeString(file, quoted(flag) + "\n", CommandLines.javaEncoding())
          .toAbsolutePath();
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
