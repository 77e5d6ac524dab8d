package io.github.dgrun.internal.config.profile;

import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import java.util.List;
import java.util.Optional;

/**
 * The {@code [performance]} table.
 *
 * @param flags for every C and C++ performance test
 * @param standard the language standard, unless the user's flags or the test choose one
 * @param standardMarker the text after which a test names its standard; empty if there is none
 */
public record PerformanceRules(
    List<String> flags,
    Optional<String> standard,
    String standardMarker,
    List<MarkedBuild> builds,
    List<Threshold> thresholds) {

  /** A build of its own for each distinct marker that ends a line of a test. */
  public record MarkedBuild(String marker, List<String> flags, String label) {
    static MarkedBuild read(Table table) {
      String marker = table.required("marker");
      try {
        TclRegex.compile(marker);
      } catch (TclSyntaxException e) {
        throw table.error("marker", "is a bad pattern: " + e.getMessage());
      }
      return new MarkedBuild(
          marker, table.strings("flags"), table.string("label").orElse("{marker}"));
    }
  }

  /** The least change that counts, for some files. */
  public record Threshold(List<String> files, double percent) {
    static Threshold read(Table table) {
      List<String> files = table.strings("files");
      double percent =
          table.number("percent").orElseThrow(() -> table.error("percent", "is missing"));
      if (files.isEmpty()) {
        throw table.error("files", "is missing");
      } else if (!(percent > 0 && Double.isFinite(percent))) {
        throw table.error("percent", "must be above 0");
      }
      return new Threshold(files, percent);
    }
  }

  static PerformanceRules read(Table table) {
    return new PerformanceRules(
        table.strings("flags"),
        table.string("standard").filter(name -> !name.isEmpty()),
        table.string("standard-marker").orElse(""),
        table.tableList("builds", MarkedBuild::read),
        table.tableList("thresholds", Threshold::read));
  }
}
