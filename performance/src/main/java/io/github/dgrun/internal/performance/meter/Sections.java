package io.github.dgrun.internal.performance.meter;

import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.sample.Reading;
import io.github.dgrun.internal.performance.sample.Sample;
import io.github.dgrun.internal.performance.statistics.Complexity;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what a test reported of itself: sections, counters and complexities. */
public final class Sections {
  /** GCC's header appends to a file with this ending in the working folder. */
  public static final String GCC_ENDING = "-performance.sum";

  /** The unit of GCC's times. */
  public static final long TICK_NANOS = 10_000_000;

  private static final Pattern TESTLIB = Pattern.compile("dgrun-performance (\\d+) (.*)");

  private static final Pattern STATEMENT =
      Pattern.compile("dgrun-(counter|rate|complexity) (\\d+) (.*)");
  private static final Pattern COUNTER =
      Pattern.compile("value=(\\S+) better=(lower|higher) unit=(.*?) name=(.*)");
  private static final Pattern RATE = Pattern.compile("value=(\\S+) unit=(.*?) section=(.*)");
  private static final Pattern COMPLEXITY = Pattern.compile("bound=(.*?) section=(.*)");

  /** The test's global locale may have grouped the digits. */
  private static final Pattern GCC =
      Pattern.compile(
          "\t *(N)r +(N)u +(N)s +(-?N)mem +(N)pf\\s*$".replace("N", "\\d[\\d,.']{0,10}+"));

  private final Map<String, Map<Figure, Long>> found = new LinkedHashMap<>();
  private final Map<String, Integer> uses = new HashMap<>();

  private final Map<String, Reading> counters = new TreeMap<>();
  private final Map<String, Complexity> complexities = new TreeMap<>();

  private Sections() {}

  /**
   * What is in a program's output and in its working folder.
   *
   * @param googleBenchmarks the folder of its results, if it is a program of Google Benchmark
   */
  public static Sections read(String output, Path folder, Optional<Path> googleBenchmarks) {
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
    googleBenchmarks.ifPresent(figures -> GoogleBenchmark.read(figures, sections));
    // A rate may be printed before its section.
    output.lines().forEach(sections::readStatement);
    return sections;
  }

  public Sample sample(Map<Figure, Long> process) {
    return new Sample(process, found, counters);
  }

  /** By the name that a family of sections has before its sizes. */
  public Map<String, Complexity> complexities() {
    return complexities;
  }

  private void readStatement(String line) {
    Matcher statement = STATEMENT.matcher(line);
    if (!statement.find()) {
      return;
    }
    requireVersion(statement.group(2));
    String kind = statement.group(1);
    Matcher parts =
        (kind.equals("counter") ? COUNTER : kind.equals("rate") ? RATE : COMPLEXITY)
            .matcher(statement.group(3));
    if (!parts.matches()) {
      throw new BadTestException("this report is not well formed: " + line);
    }
    try {
      switch (kind) {
        case "counter" ->
            count(
                parts.group(4),
                new Reading(
                    Double.parseDouble(parts.group(1)),
                    plain(parts.group(3)),
                    Reading.Better.valueOf(parts.group(2).toUpperCase(Locale.ROOT))));
        case "rate" ->
            rate(plain(parts.group(3)), Double.parseDouble(parts.group(1)), plain(parts.group(2)));
        default -> complexities.put(plain(parts.group(2)), Complexity.parse(parts.group(1)));
      }
    } catch (IllegalArgumentException e) {
      throw new BadTestException("a value must be a finite number that is not negative: " + line);
    }
  }

  /** The section's time is what is judged, so its rate is only shown. */
  private void rate(String section, double amount, String unit) {
    Sample sample = new Sample(Map.of(), Map.of(section, found.getOrDefault(section, Map.of())));
    Metric time =
        Metric.costs(List.of(sample)).stream()
            .findFirst()
            .orElseThrow(
                () ->
                    new BadTestException(
                        "there is a rate for \""
                            + section
                            + "\", but no timed section of that name"));
    double nanos = time.values(List.of(sample))[0];
    if (nanos > 0) {
      count(
          section + " " + unit,
          new Reading(amount * 1e9 / nanos, unit + "/s", Reading.Better.NEITHER));
    }
  }

  void count(String name, Reading reading) {
    if (counters.put(plain(name), reading) != null) {
      throw new BadTestException("the counter \"" + plain(name) + "\" is reported twice");
    }
  }

  private static void requireVersion(String version) {
    if (!version.equals("1")) {
      throw new BadTestException(
          "it reports in version " + version + " of the format; this dgrun reads version 1");
    }
  }

  private static String plain(String text) {
    return text.replaceAll("\\p{Cc}", " ").strip();
  }

  private void readTestlib(String line) {
    Matcher report = TESTLIB.matcher(line);
    if (!report.find()) {
      return;
    }
    requireVersion(report.group(1));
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

  /** Returns the name that it got. */
  String add(String text, Map<Figure, Long> figures) {
    String plain = plain(text);
    String base = plain.isEmpty() ? "unnamed" : plain;
    String name = base;
    while (found.containsKey(name)) {
      name = base + " #" + (1 + uses.merge(base, 1, Integer::sum));
    }
    found.put(name, figures);
    return name;
  }
}
