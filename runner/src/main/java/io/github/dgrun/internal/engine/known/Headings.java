package io.github.dgrun.internal.engine.known;

import io.github.dgrun.internal.support.Lists;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The headings of a {@code .sum} file under which a line stands. One that is empty is not given.
 */
record Headings(String tool, String target, String driver) {
  static final Headings NONE = new Headings("", "", "");

  private static final String DRIVER = "conformance.exp";
  private static final Pattern TOOL = Pattern.compile("=== (.+) tests ===");
  private static final Pattern SUMMARY = Pattern.compile("=== .+ Summary( for .+)? ===");
  private static final Pattern TARGET = Pattern.compile("Running target (.+)");
  private static final Pattern SCRIPT =
      Pattern.compile("Running (?:.*[:/\\\\])?(.+\\.exp) \\.\\.\\.");

  /** Those that a run's own {@code .sum} file has for a variation. */
  static Headings of(String tool, String variation) {
    return new Headings(tool, variation, DRIVER);
  }

  /** Those of a run that has many drivers. */
  Headings withAnyDriver() {
    return new Headings(tool, target, "");
  }

  /** The headings from this line on, if it is one. */
  Optional<Headings> after(String line) {
    Matcher match = TOOL.matcher(line);
    if (match.matches()) {
      return Optional.of(new Headings(match.group(1), "", ""));
    } else if (match.usePattern(SUMMARY).matches()) {
      return Optional.of(match.group(1) == null ? NONE : new Headings(tool, "", ""));
    } else if (match.usePattern(TARGET).matches()) {
      return Optional.of(new Headings(tool, match.group(1), ""));
    } else if (match.usePattern(SCRIPT).matches()) {
      return Optional.of(new Headings(tool, target, match.group(1)));
    }
    return Optional.empty();
  }

  /** Whether a line under these headings speaks of that run. */
  boolean admit(Headings run) {
    return (tool.isEmpty() || tool.equals(run.tool))
        && (target.isEmpty() || target.equals(run.target))
        && (driver.isEmpty() || run.driver.isEmpty() || driver.equals(run.driver));
  }

  /** The results under headings of their own, so that no earlier one claims them. */
  static List<String> section(String tool, Collection<String> results) {
    return Lists.concat(
        List.of(
            "\t\t=== " + tool + " tests ===",
            "",
            "Running " + tool + ":" + tool + "-dg/" + DRIVER + " ..."),
        results,
        List.of("", "\t\t=== Results Summary ==="));
  }
}
