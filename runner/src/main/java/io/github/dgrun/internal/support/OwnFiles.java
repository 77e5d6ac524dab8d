package io.github.dgrun.internal.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Tells the files that dgrun puts in an output folder from the user's, which may lie among them.
 */
public final class OwnFiles {
  /** Every folder that a run has written to has this file. */
  public static final String LOCK = ".dgrun-lock";

  /** The folder in which tests' working folders are kept. */
  public static final String KEPT = "dgrun-kept";

  /** The folder for the files that gcov reads. */
  public static final String COVERAGE = "dgrun-coverage";

  private static final int BYTES_COMPARED = 1024;

  /** For the name of each report, how its text begins. DejaGnu's own reports count too. */
  private static final Map<Pattern, Pattern> REPORTS =
      Map.of(
          Pattern.compile(".*\\.(sum|log)"),
          Pattern.compile("Test [Rr]un [Bb]y "),
          Pattern.compile("(last-)?results\\.jsonl"),
          Pattern.compile("\\{\"type\":\"run\""),
          Pattern.compile("performance\\.json"),
          Pattern.compile("\\{\\s*\"format\" ?: ?\"dgrun-"),
          Pattern.compile("performance\\.md"),
          Pattern.compile("## Performance: "),
          Pattern.compile(".*-performance\\.sum"),
          Pattern.compile("[^\t\n]{25,}\t|\\z"),
          Pattern.compile("TEST-.*\\.xml"),
          Pattern.compile("<\\?xml [^>]*>\n<testsuite name=\"[^\"]*\" time="),
          Pattern.compile("(index|performance)\\.html"),
          Pattern.compile("(?s).*<title>(dgrun</title>\n<style>|Performance: )"));

  private OwnFiles() {}

  /** Whether a file has the name of a report and begins as that report does. */
  public static boolean isReport(Path file) {
    String name = String.valueOf(file.getFileName());
    return REPORTS.entrySet().stream()
        .anyMatch(
            report ->
                report.getKey().matcher(name).matches()
                    && Files.isRegularFile(file)
                    && report.getValue().matcher(start(file)).lookingAt());
  }

  /** Whether a file inside a suite was written by a run, this one's or another's. */
  public static boolean isOutput(Path file, Path output) {
    String name = String.valueOf(file.getFileName());
    return (output.equals(file.getParent()) || Files.exists(file.resolveSibling(LOCK)))
        && (name.equals(KEPT)
            || name.equals(COVERAGE)
            || name.matches("\\.dgrun-.*|\\.?testsuite_\\w+(\\.v1)?")
            || isReport(file));
  }

  private static String start(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(BYTES_COMPARED), ISO_8859_1);
    } catch (IOException e) {
      return "unreadable";
    }
  }

  /** Where the coverage counts of the pass with this name go. */
  public static Path coverage(Path output, String pass) {
    return output.resolve(COVERAGE).resolve(pass.replaceAll("[^\\w.+=-]", "_"));
  }
}
