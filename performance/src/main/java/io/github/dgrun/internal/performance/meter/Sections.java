package io.github.dgrun.internal.performance.meter;

import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what a test reported through {@code report_performance}. */
public final class Sections {
  /** GCC's header appends to a file with this ending in the working folder. */
  public static final String GCC_ENDING = "-performance.sum";

  /** The unit of GCC's times. */
  public static final long TICK_NANOS = 10_000_000;

  private static final Pattern TESTLIB = Pattern.compile("dgrun-performance (\\d+) (.*)");

  /** The test's global locale may have grouped the digits. */
  private static final Pattern GCC =
      Pattern.compile(
          "\t *(N)r +(N)u +(N)s +(-?N)mem +(N)pf\\s*$".replace("N", "\\d[\\d,.']{0,10}+"));

  private final Map<String, Map<Figure, Long>> found = new LinkedHashMap<>();
  private final Map<String, Integer> uses = new HashMap<>();

  private Sections() {}

  /** The sections in a program's output and in its working folder. */
  public static Map<String, Map<Figure, Long>> read(String output, Path folder) {
    Sections sections = new Sections();
    output.lines().forEach(sections::readTestlib);
    try {
      for (Path file : Disk.children(folder)) {
        if (file.toString().endsWith(GCC_ENDING) && Files.isRegularFile(file)) {
          Text.read(file).lines().forEach(sections::readGcc);
        }
      }
    } catch (IOException e) {
      throw new BadTestException("cannot read its folder: " + CannotRunException.describe(e));
    }
    return sections.found;
  }

  private void readTestlib(String line) {
    Matcher report = TESTLIB.matcher(line);
    if (!report.find()) {
      return;
    } else if (!report.group(1).equals("1")) {
      throw new BadTestException(
          "it reports in version "
              + report.group(1)
              + " of the format; this dgrun reads version 1");
    }
    String[] parts = line.substring(report.start(2)).split(" section=", 2);
    if (parts.length < 2) {
      throw new BadTestException("a measurement lacks its section: " + line);
    }
    Map<Figure, Long> figures = Figure.parse(parts[0]);
    if (figures.getOrDefault(Figure.OPERATIONS, 1L) < 1) {
      throw new BadTestException("a benchmark made no operations: " + line);
    }
    add(parts[1], figures);
  }

  /** Lines without figures are the headings of {@code report_header}. */
  private void readGcc(String line) {
    Matcher columns = GCC.matcher(line);
    if (columns.find()) {
      String names = line.substring(0, columns.start());
      add(
          names.substring(names.indexOf('\t') + 1),
          Map.of(
              Figure.REAL_NS, number(columns.group(1)) * TICK_NANOS,
              Figure.USER_NS, number(columns.group(2)) * TICK_NANOS,
              Figure.SYSTEM_NS, number(columns.group(3)) * TICK_NANOS,
              Figure.MEMORY_BYTES, number(columns.group(4)),
              Figure.PAGE_FAULTS, number(columns.group(5))));
    }
  }

  private static long number(String digits) {
    return Long.parseLong(digits.replaceAll("[,.']", ""));
  }

  private void add(String text, Map<Figure, Long> figures) {
    String plain = text.replaceAll("\\p{Cc}", " ").strip();
    String base = plain.isEmpty() ? "unnamed" : plain;
    String name = base;
    while (found.containsKey(name)) {
      name = base + " #" + (1 + uses.merge(base, 1, Integer::sum));
    }
    found.put(name, figures);
  }
}
