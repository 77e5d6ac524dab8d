package io.github.dgrun.internal.engine.selection;

import io.github.dgrun.internal.model.LeftOut;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.Spelling;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A folder of tests.
 *
 * @param tests of every kind, sorted by name
 * @param leftOut every other file of the folder, by the rule that makes it no test
 * @param groups tells, for the name of one of jtreg's, which files it has
 */
public record Suite(
    Path root,
    List<TestFile> tests,
    List<LeftOut> leftOut,
    Function<String, Predicate<Path>> groups) {

  /** For a suite without groups. */
  public Suite(Path root, List<TestFile> tests, List<LeftOut> leftOut) {
    this(root, tests, leftOut, name -> file -> false);
  }

  /** The tests that a pattern such as {@code :tier1} stands for. */
  Map<String, TestFile> group(String pattern) {
    Predicate<Path> has =
        pattern.matches(":.+") ? groups.apply(pattern.substring(1)) : file -> false;
    return tests.stream()
        .filter(test -> has.test(test.path()))
        .collect(Collectors.toMap(TestFile::name, test -> test));
  }

  public List<TestFile> of(TestFile.Kind kind) {
    return tests.stream().filter(test -> test.kind() == kind).toList();
  }

  SortedMap<String, TestFile> byName() {
    SortedMap<String, TestFile> byName = new TreeMap<>();
    tests.forEach(test -> byName.put(test.name(), test));
    return byName;
  }

  /** Words to add to a complaint that this file or folder holds no test. */
  String whyNoTest(String name) {
    for (LeftOut files : leftOut) {
      if (files.names().stream().anyMatch(other -> overlap(name, other))) {
        return ": it is left out (" + files.rule() + ")";
      }
    }
    return Spelling.suggestion(name, tests.stream().map(TestFile::name).toList());
  }

  private static boolean overlap(String name, String other) {
    return other.equals(name)
        || other.startsWith(name + "/")
        || (other.endsWith("/") && name.startsWith(other));
  }
}
