package io.github.dgrun.internal.goal.repro;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.toolchain.javac.JvmFlags;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Keeps passwords and tokens, which are known by their names, out of a folder that is passed on.
 */
final class Secrets {
  /** A shorter value, such as 1 or true, is found in any text. */
  private static final int MIN_LENGTH = 6;

  private static final Pattern DEFINITION = Pattern.compile("(?s)\"?-D([^=]+)=(.*?)\"?\\s*");

  private Secrets() {}

  static boolean isNamed(String name) {
    return JvmFlags.isSecret(name + "=");
  }

  /** The secret variables of this process, by value. */
  static Map<String, String> inherited() {
    Map<String, String> names = new TreeMap<>();
    Environment.all()
        .forEach(
            (name, value) -> {
              if (isNamed(name) && name.matches("\\w+") && value.length() >= MIN_LENGTH) {
                names.put(value, name);
              }
            });
    return names;
  }

  /** What is left of the texts without those. */
  static List<String> cutFrom(List<String> texts) {
    Stream<String> left = texts.stream();
    for (String value : inherited().keySet()) {
      left = left.flatMap(text -> Stream.of(text.split(Pattern.quote(value))));
    }
    return left.filter(text -> !text.isBlank()).toList();
  }

  /** The name and the value, if the argument defines a secret, or names a JVM's file that does. */
  static Optional<Map.Entry<String, String>> definedBy(String word) {
    boolean inFile = word.startsWith("@/") && Files.isRegularFile(Path.of(word.substring(1)));
    Matcher definition = DEFINITION.matcher(inFile ? Text.read(Path.of(word.substring(1))) : word);
    return definition.matches() && isNamed(definition.group(1))
        ? Optional.of(Map.entry(definition.group(1), definition.group(2)))
        : Optional.empty();
  }
}
