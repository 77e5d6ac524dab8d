package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which headers a source takes, as far as precompiled prefixes must know. */
final class Headers {
  private static final Pattern RULE_WORD =
      Pattern.compile("(?:\\\\[ #]|[^\\s\\\\]|\\\\(?![\\r\\n]))++");
  private static final Pattern INCLUDE =
      Pattern.compile(
          "(?m)(?:^\uFEFF?|\\*/)[ \t]*#[ \t]*include\\b[ \t]*(?:[<\"]([^>\"\\n\\x00]+))?");

  private Headers() {}

  /** The names in a source's own {@code #include} lines; an empty one where a macro gives it. */
  static Stream<String> included(Path source) {
    return INCLUDE
        .matcher(Text.read(source))
        .results()
        .map(found -> Objects.requireNonNullElse(found.group(1), ""));
  }

  /** All that a source includes, from a pass of the preprocessor alone. */
  static Optional<List<Path>> scan(Driver driver, Path source, List<String> options, Path folder) {
    Finished process =
        Processes.run(
            driver.command(
                Lists.concat(List.of(source.toString()), options, List.of("-M", "-w")), folder));
    return Optional.of(process)
        .filter(Finished::succeeded)
        .map(any -> inRules(process.text(), folder));
  }

  /** What Makefile rules say their targets depend on. */
  static List<Path> inRules(String rules, Path folder) {
    return RULE_WORD
        .matcher(rules)
        .results()
        .map(MatchResult::group)
        .filter(word -> !word.endsWith(":"))
        .map(
            word -> folder.resolve(word.replace("\\ ", " ").replace("\\#", "#").replace("$$", "$")))
        .map(path -> Disk.normalized(path).orElse(path))
        .distinct()
        .toList();
  }
}
