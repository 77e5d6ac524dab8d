package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.performance.sample.Series;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What one build of a test is called in reports and stored files.
 *
 * @param plain the test's name, and the label of a marked build
 * @param standard the flags that choose its standard; empty unless the test runs at several
 */
record BuildName(String plain, String standard) {
  String text() {
    return standard.isEmpty() ? plain : plain + " " + standard;
  }

  /**
   * Stored samples under the names that these builds have now. Samples with a plain name go to the
   * build whose standard they were taken at, which is the last one among their flags.
   */
  static Map<String, Series> rename(Map<String, Series> stored, List<BuildName> builds) {
    Map<String, Series> renamed = new TreeMap<>(stored);
    for (int i = builds.size() - 1; i >= 0; i--) {
      BuildName build = builds.get(i);
      Series series = renamed.get(build.plain());
      if (series != null && !renamed.containsKey(build.text()) && build.hasStandardOf(series)) {
        renamed.remove(build.plain());
        renamed.put(build.text(), series);
      }
    }
    return renamed;
  }

  private boolean hasStandardOf(Series series) {
    String flags = series.setup().flags() + " ";
    return flags.startsWith(standard + " ", flags.lastIndexOf("-std="));
  }
}
