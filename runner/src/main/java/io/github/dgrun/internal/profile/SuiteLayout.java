package io.github.dgrun.internal.profile;

import java.util.List;
import java.util.Map;

/**
 * The {@code [suite]} table: which files are tests, and what their names mean.
 *
 * @param folders globs for the top-level folders that hold tests; without any, all do
 * @param markers the words of {@code needs} for which a marker file is written
 * @param needs for a word in a test's path, the requirement without which it is left out
 */
public record SuiteLayout(
    List<String> folders,
    List<String> include,
    List<String> exclude,
    String dataFolder,
    List<String> dataFiles,
    String interactiveWord,
    String performanceWord,
    String negativeWord,
    List<String> markers,
    Map<String, String> needs) {

  static SuiteLayout read(Table table) {
    return new SuiteLayout(
        table.strings("folders"),
        table.strings("include"),
        table.allStrings("exclude"),
        table.required("data-folder"),
        table.strings("data-files"),
        table.required("interactive"),
        table.required("performance"),
        table.required("negative"),
        table.strings("markers"),
        table.stringMap("needs"));
  }
}
