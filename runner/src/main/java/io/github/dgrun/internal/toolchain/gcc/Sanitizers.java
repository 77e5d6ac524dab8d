package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Spelling;
import java.util.List;
import java.util.stream.Stream;

/** What {@code --sanitize} adds to every build. */
final class Sanitizers {
  private static final List<String> KNOWN =
      List.of("address", "leak", "memory", "thread", "undefined");

  private Sanitizers() {}

  static List<String> flags(Settings settings) {
    List<String> names =
        settings.all(Schema.SANITIZE).stream()
            .flatMap(text -> Stream.of(text.split(",", -1)))
            .map(String::strip)
            .distinct()
            .toList();
    for (String name : names) {
      if (!KNOWN.contains(name)) {
        throw new CannotRunException(
            "%s takes %s, not \"%s\"%s"
                .formatted(
                    settings.spell(Schema.SANITIZE),
                    String.join(", ", KNOWN),
                    name,
                    Spelling.suggestion(name, KNOWN)));
      }
    }
    // Line tables and frame pointers put files and lines in a report's stacks.
    return names.isEmpty()
        ? List.of()
        : List.of("-fsanitize=" + String.join(",", names), "-fno-omit-frame-pointer", "-g1");
  }
}
