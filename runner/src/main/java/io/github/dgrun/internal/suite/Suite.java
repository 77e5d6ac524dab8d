package io.github.dgrun.internal.suite;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.profile.SuiteLayout;
import io.github.dgrun.internal.tcl.TclGlob;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * A folder of tests.
 *
 * @param tests of every kind, sorted by name
 */
public record Suite(Path root, List<TestFile> tests) {
  /**
   * Finds the tests.
   *
   * @param output the run's output folder, which holds no tests even if it is inside the suite
   */
  public static Suite scan(Path root, SuiteLayout layout, Path output) {
    return scan(root, layout, output, name -> true);
  }

  /** The same for the files and folders that pass a test. */
  static Suite scan(Path root, SuiteLayout layout, Path output, Predicate<String> wanted) {
    if (!Files.isDirectory(root)) {
      throw new CannotRunException("there is no suite at " + root + ": it is not a folder");
    }
    Globs included = new Globs(layout.include());
    Globs excluded = new Globs(layout.exclude());
    String outputName = output.startsWith(root) ? FileTree.name(root, output) : "";
    Predicate<String> allowed =
        name ->
            wanted.test(name)
                && inTestFolder(name, layout)
                && !excluded.test(name)
                && !isHidden(name);
    List<TestFile> tests = new ArrayList<>();
    FileTree.list(
            root,
            folder -> allowed.test(folder) && !folder.equals(outputName),
            file -> allowed.test(file) && included.test(file))
        .forEach((name, path) -> tests.add(new TestFile(name, path, kind(name, layout))));
    return new Suite(root, List.copyOf(tests));
  }

  public List<TestFile> of(TestFile.Kind kind) {
    return tests.stream().filter(test -> test.kind() == kind).toList();
  }

  private static boolean inTestFolder(String name, SuiteLayout layout) {
    String top = name.split("/", 2)[0];
    return layout.folders().isEmpty()
        || layout.folders().stream().anyMatch(glob -> TclGlob.matches(glob, top));
  }

  /** Version control, editors and archivers leave files like {@code .#a.cc} and {@code ._a.cc}. */
  private static boolean isHidden(String name) {
    return name.startsWith(".", name.lastIndexOf('/') + 1);
  }

  private static TestFile.Kind kind(String name, SuiteLayout layout) {
    if (says(name, layout.interactiveWord())) {
      return TestFile.Kind.INTERACTIVE;
    }
    return says(name, layout.performanceWord()) ? TestFile.Kind.PERFORMANCE : TestFile.Kind.NORMAL;
  }

  /** Whether a name follows a convention; the empty word turns a convention off. */
  public static boolean says(String name, String word) {
    return !word.isEmpty() && name.contains(word);
  }
}
