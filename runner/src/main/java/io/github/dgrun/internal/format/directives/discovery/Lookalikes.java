package io.github.dgrun.internal.format.directives.discovery;

import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.Disk;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Tells whether a file that a rule would leave out looks like a test all the same. */
final class Lookalikes {
  private static final int BYTES_SEARCHED = 1 << 20;
  private static final Pattern DIRECTIVE =
      Pattern.compile("(?m)(?://|/\\*|^[ \\t]*[*#!;])[^\\n{]{0,200}\\{\\s*dg-[a-z]");
  private static final Pattern OF_LIT_OR_JTREG =
      Pattern.compile("(?m)^[ \\t]*[/*#;!-]+[ \\t]*(RUN:|@test\\s*$)");
  private static final Pattern ACTION_TAG = Pattern.compile("(?m)^[ \\t/*]*+@(run|compile)\\b");
  private static final Pattern MAIN =
      Pattern.compile("(?m)^[^\\n/*#\"]*\\b(int|void)\\s+main\\s*\\(");

  /** Programs in these need no directive to be tests, as those in C or Java need none. */
  private static final Pattern PROGRAM =
      Pattern.compile(
          "(?i).*\\.(c|cc|cpp|cxx|java|kts?|groovy|scala|clj|mm?|cu|hip|cl|f|f\\d\\d|for|d|go|rs|swift|zig|adb|cs|py|rb|pl|lua|js|ts|sh|bats)");

  private Lookalikes() {}

  /** Whether a file that the suite does not include is a program, or speaks to a test runner. */
  static boolean isForeignTest(String name, Path file) {
    if (Language.isModuleInterface(name)) {
      return hasMain(file) || start(file).contains("dg-do");
    } else if (PROGRAM.matcher(name).matches()) {
      return true;
    }
    String text = start(file);
    return hasDirective(text) || OF_LIT_OR_JTREG.matcher(text).find();
  }

  static boolean hasActionTag(Path file) {
    return ACTION_TAG.matcher(start(file)).find();
  }

  static boolean hasMain(Path file) {
    return MAIN.matcher(start(file)).find();
  }

  static boolean hasDirective(Path file) {
    return hasDirective(start(file));
  }

  private static boolean hasDirective(String text) {
    return text.contains("dg-") && DIRECTIVE.matcher(text).find();
  }

  /** Whether a source has a {@code main} that no test could need: none lacks one or names it. */
  static boolean hasUnusedMain(TestFile source, List<TestFile> tests) {
    Pattern name = Pattern.compile("\\b" + Pattern.quote(source.stem()) + "\\b");
    return hasMain(source.path())
        && tests.stream()
            .filter(test -> test.language().toolchain().equals(source.language().toolchain()))
            .map(test -> start(test.path()))
            .noneMatch(
                text ->
                    source.language().has(Language.Trait.NATIVE)
                        ? !MAIN.matcher(text).find() && !text.contains("dg-do")
                        : name.matcher(text).find());
  }

  private static String start(Path file) {
    return new String(Disk.head(file, BYTES_SEARCHED), StandardCharsets.ISO_8859_1);
  }
}
