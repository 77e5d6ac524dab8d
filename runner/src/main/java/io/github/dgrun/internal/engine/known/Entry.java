package io.github.dgrun.internal.engine.known;

import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.tcl.syntax.TclGlob;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A result line of a manifest.
 *
 * @param state the word before the colon
 * @param name what follows it, as {@link #canonical} writes it
 * @param lastDay the last day on which the entry excuses anything
 * @param headings those above it, which say of which runs it speaks
 */
record Entry(
    String state,
    String name,
    boolean flaky,
    Optional<LocalDate> lastDay,
    Headings headings,
    Path file,
    int line) {
  private static final Pattern FIRST_GAP = Pattern.compile("\\s+");

  /**
   * GCC's script does not count the blanks around a result's first word, and writes just one. A
   * guess at a misspelt name does not count either: it changes with the names that dgrun knows.
   */
  static String canonical(String name) {
    return FIRST_GAP
        .matcher(name.strip().replaceFirst("; did you mean \\S+\\?$", ""))
        .replaceFirst(" ");
  }

  static String text(Result result) {
    return result.verdict() + ": " + canonical(result.name());
  }

  String text() {
    return state + ": " + name;
  }

  boolean hasWildcard() {
    return name.contains("*") || name.contains("?");
  }

  /** Brackets and backslashes stand for themselves, since the names of scans are full of them. */
  boolean globMatches(String resultName) {
    return TclGlob.matches(name.replace("\\", "\\\\").replace("[", "\\["), resultName);
  }

  boolean hasExpired(LocalDate today) {
    return lastDay.filter(today::isAfter).isPresent();
  }

  String place() {
    return Disk.shortPath(file) + ":" + line;
  }
}
