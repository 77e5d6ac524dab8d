package io.github.dgrun.internal.engine.selection;

import io.github.dgrun.internal.model.LeftOut;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.Spelling;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A folder of tests.
 *
 * @param tests of every kind, sorted by name
 * @param leftOut every other file of the folder, by the rule that makes it no test
 */
public record Suite(Path root, List<TestFile> tests, List<LeftOut> leftOut) {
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
