package io.github.dgrun.internal.goal.compare;

import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.report.DejaGnuFile;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The results in a {@code .sum} file.
 *
 * @param partial how the file shows that its run did not end, if it does
 */
public record SumFile(List<Line> lines, Optional<String> partial) {
  private static final String DEFAULT_VARIATION = "unix";
  private static final String TARGET = "Running target ";

  /** Only at the very start of a line: a log indents what a test prints. */
  private static final Pattern RESULT =
      Pattern.compile(
          "([XK]?(?:PASS|FAIL)|UNRESOLVED|UNTESTED|UNSUPPORTED|ERROR):(.*)", Pattern.DOTALL);

  private static final Pattern HEADING =
      Pattern.compile("(?i:Test run by )|\\s*=== \\S+ tests ===");
  private static final Pattern SUMMARY = Pattern.compile("\\s*=== \\S+ Summary ===");

  /** One result. DejaGnu's {@code ERROR} lines count as UNRESOLVED, and keep that word. */
  public record Line(String variation, Verdict verdict, String name) {}

  /**
   * Reads a file, gzipped if its name says so. A bare list of result lines counts as a whole run.
   */
  public static SumFile read(Path file) {
    List<Line> results = new ArrayList<>();
    String variation = DEFAULT_VARIATION;
    Optional<String> cutShort = Optional.empty();
    boolean awaitsSummary = false;
    try (Lines lines = new Lines(file)) {
      for (var next = lines.nextNonBlank(); next.isPresent(); next = lines.nextNonBlank()) {
        String line = next.get();
        Matcher result = RESULT.matcher(line);
        if (result.matches()) {
          results.add(
              result.group(1).equals("ERROR")
                  ? new Line(variation, Verdict.UNRESOLVED, line.strip())
                  : new Line(variation, Verdict.valueOf(result.group(1)), result.group(2).strip()));
        } else if (line.startsWith(TARGET)) {
          variation = line.substring(TARGET.length()).strip();
        } else if (line.startsWith(DejaGnuFile.INCOMPLETE)) {
          cutShort = Optional.of(line.substring(DejaGnuFile.INCOMPLETE.length()).strip());
        } else if (HEADING.matcher(line).lookingAt()) {
          awaitsSummary = true;
        } else if (SUMMARY.matcher(line).lookingAt()) {
          awaitsSummary = false;
        }
      }
    } catch (OutOfMemoryError e) {
      results.clear();
      throw CannotRunException.tooLargeForHeap(file);
    }
    Optional<String> partial =
        awaitsSummary ? cutShort.or(() -> Optional.of("it ends before its summary")) : cutShort;
    if (results.isEmpty() && partial.isEmpty()) {
      throw new CannotRunException(
          file + " has no result lines, such as \"PASS: name\"; is it a .sum file?");
    }
    return new SumFile(results, partial);
  }

  List<String> variations() {
    return lines.stream().map(Line::variation).distinct().toList();
  }
}
