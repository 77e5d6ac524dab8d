package io.github.dgrun.internal.support.cache;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.regex.Pattern;

/**
 * How much a cache may hold by now, so that a short run need not measure it. The file has a line
 * for the last measuring, and one for what each run has stored since.
 */
record Usage(Path file) {
  /** A killed run adds no line, so the cache is measured now and then in any case. */
  private static final int MAX_LINES = 200;

  private static final String MEASURED = "measured";
  private static final Pattern LINE = Pattern.compile("\\w+ \\d{1,15} \\d{1,15}");

  /** In bytes. */
  record Sizes(long records, long products) {
    static final Sizes UNKNOWN = new Sizes(Long.MAX_VALUE / 2, 0);

    String line(String origin) {
      return origin + " " + records + " " + products + "\n";
    }
  }

  /** Notes what a run has stored, and gives the total. */
  Sizes add(Sizes stored) {
    try {
      Files.writeString(file, stored.line("stored"), StandardOpenOption.APPEND);
      List<String> lines = Files.readAllLines(file);
      if (lines.size() > MAX_LINES
          || !String.join("", lines).startsWith(MEASURED)
          || !lines.stream().allMatch(LINE.asMatchPredicate())) {
        return Sizes.UNKNOWN;
      }
      return new Sizes(sum(lines, 1), sum(lines, 2));
    } catch (IOException e) {
      return Sizes.UNKNOWN;
    }
  }

  private static long sum(List<String> lines, int column) {
    return lines.stream().mapToLong(line -> Long.parseLong(line.split(" ", -1)[column])).sum();
  }

  void reset(Sizes measured) {
    try {
      Disk.replace(file, measured.line(MEASURED));
    } catch (CannotRunException e) {
      // The next run measures again.
    }
  }
}
