package io.github.dgrun.internal.action;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.Disk;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Tells whether a compile would give the same object in another checkout, but for messages. */
final class Portability {
  private static final List<String> OWN_PATH =
      List.of(
          "__FILE__",
          "__BASE_FILE__",
          "__builtin_FILE",
          "source_location",
          "stacktrace",
          "__PRETTY_FUNCTION__");

  /** These ask for a source's path only to say where a check failed, or on the source's behalf. */
  private static final Pattern REPORTER =
      Pattern.compile(
          ".*/include/([\\w-]+/)?c\\+\\+/.*|/usr/.*/assert\\.h|.*/include-[0-9a-f]{12}/(testsuite_hooks|assert)\\.h");

  private final Places places;
  private final Map<Path, Boolean> known = new ConcurrentHashMap<>();

  Portability(Places places) {
    this.places = places;
  }

  /** Whether none of the texts that it read holds the checkout's path, or can spell its own. */
  boolean allows(List<Path> read) {
    return read.stream().allMatch(file -> known.computeIfAbsent(file, this::isPortable));
  }

  private boolean isPortable(Path file) {
    if (REPORTER.matcher(file.toString()).matches()) {
      return true;
    }
    boolean binary = new String(Disk.head(file, 64), ISO_8859_1).contains("\0");
    return binary
        ? !file.toString().matches(".*\\.[gp]ch(/.*)?")
        : isPortable(new String(Disk.head(file, Integer.MAX_VALUE), UTF_8));
  }

  boolean isPortable(String text) {
    return places.marked(text).equals(text) && OWN_PATH.stream().noneMatch(text::contains);
  }
}
