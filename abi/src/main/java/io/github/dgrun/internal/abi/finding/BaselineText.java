package io.github.dgrun.internal.abi.finding;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * The frame of a text baseline: a line that names the format, the entries in any order, and a line
 * that marks the end. Without that mark a file cut short would pass, as what it lost would look
 * like additions. GCC's own baselines have neither line.
 *
 * @param kind "elf" or "jar", if the file says
 * @param version of the format; a file is written in the lowest that can hold it
 * @param lines those that are not blank, stripped; comments too
 */
public record BaselineText(
    Path file, Optional<String> kind, int version, List<Line> lines, boolean endsInNewline) {
  private static final String HEADER = "# dgrun-abi ";
  private static final String RELEASE = "# release ";
  private static final String END = "# end";

  /** A line, numbered from 1. */
  public record Line(int number, String text) {
    public boolean isComment() {
      return text.startsWith("#");
    }
  }

  public static BaselineText read(Path file) {
    return parse(file, Text.readInput(file));
  }

  public static BaselineText parse(Path file, String text) {
    List<Line> lines = new ArrayList<>();
    Optional<String> kind = Optional.empty();
    int version = 1;
    int number = 0;
    for (String raw : text.split("\n", -1)) {
      number++;
      String line = raw.replace('\t', ' ').replace('\u00a0', ' ').strip();
      if (line.startsWith(HEADER)) {
        kind = Optional.of(kindIn(file, new Line(number, line)));
        version = line.charAt(line.length() - 1) - '0';
      }
      if (!line.isEmpty()) {
        lines.add(new Line(number, line));
      }
    }
    return new BaselineText(file, kind, version, lines, text.endsWith("\n"));
  }

  private static String kindIn(Path file, Line header) {
    String[] words = header.text().substring(HEADER.length()).strip().split(" +", -1);
    if (words.length != 2 || !words[1].chars().allMatch(Character::isDigit)) {
      throw CannotRunException.at(
          file, header.number(), "expected " + HEADER + "KIND VERSION; is the file truncated?");
    }
    int newest = words[0].equals("jar") ? 5 : 2;
    if (!words[1].matches("[1-" + newest + "]")) {
      throw CannotRunException.at(
          file,
          header.number(),
          "the baseline has format "
              + words[1]
              + ", and this dgrun reads formats 1 "
              + (newest == 2 ? "and " : "to ")
              + newest
              + "; use a newer dgrun");
    }
    return words[0];
  }

  /** Refuses a file that is empty or has lost its end. */
  public void requireWhole() {
    if (kind.isPresent() && lines.stream().noneMatch(line -> line.text().equals(END))) {
      throw new CannotRunException(
          file + " is truncated: its last line, \"" + END + "\", is missing");
    }
    if (lines.stream().allMatch(Line::isComment)) {
      throw new CannotRunException(file + " is empty: it lists nothing to check");
    }
  }

  public CannotRunException problem(Line line, String cause) {
    String text = line.text().length() > 120 ? line.text().substring(0, 120) + "..." : line.text();
    return CannotRunException.at(
        file, line.number(), cause + ": " + text.replaceAll("\\p{Cntrl}", "?"));
  }

  /** The library's version, if a line names it. */
  public Optional<String> release() {
    return lines.stream()
        .filter(line -> line.text().startsWith(RELEASE))
        .findFirst()
        .map(line -> line.text().substring(RELEASE.length()).strip());
  }

  /** The file with the library's version after its header. A plain list has no room for that. */
  public static String withRelease(String file, String version) {
    int second = file.indexOf('\n') + 1;
    return file.startsWith(HEADER)
        ? file.substring(0, second) + RELEASE + version + "\n" + file.substring(second)
        : file;
  }

  /** A whole file around these entries. */
  public static String frame(String kind, int version, Collection<String> entries) {
    return HEADER + kind + " " + version + "\n" + String.join("\n", entries) + "\n" + END + "\n";
  }
}
