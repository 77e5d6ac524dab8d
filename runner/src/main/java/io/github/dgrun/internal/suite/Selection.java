package io.github.dgrun.internal.suite;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.Spelling;
import io.github.dgrun.internal.base.Text;
import io.github.dgrun.internal.profile.SuiteLayout;
import io.github.dgrun.internal.tcl.TclGlob;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Which tests of a suite the user asks for.
 *
 * @param patterns files, folders or globs, of which each must match a test
 * @param list a file that names the tests, in place of an edited list in the output folder
 */
public record Selection(
    TestFile.Kind kind,
    List<String> patterns,
    @Nullable Path list,
    List<String> includes,
    List<String> excludes) {

  public static Selection of(TestFile.Kind kind, List<String> patterns) {
    return new Selection(kind, patterns, null, List.of(), List.of());
  }

  /**
   * As much of a suite as this selection needs. Listing a large one takes longer than a test does,
   * so where only files and folders are named, the rest is not looked at.
   */
  public Suite scan(Path root, SuiteLayout layout, Path output) {
    if (!patterns.isEmpty()
        && patterns.stream().noneMatch(pattern -> pattern.matches("(?s).*[*?\\[\\\\].*"))
        && list == null
        && new TestLists(output).edited(kind).isEmpty()) {
      Places places = new Places(patterns.stream().map(name -> insideSuite(name, root)).toList());
      Suite part = Suite.scan(root, layout, output, places::touch);
      // A name that finds nothing is answered with the nearest in the whole suite.
      if (places.allHoldOneOf(part.tests())) {
        return part;
      }
    }
    return Suite.scan(root, layout, output);
  }

  /**
   * The selected tests, sorted by name. To select none is an error.
   *
   * @param leftOut is told, in a sentence each, of the tests that are passed over
   */
  public List<TestFile> select(Suite suite, TestLists lists, Consumer<String> leftOut) {
    List<TestFile> asked = matching(suite);
    List<TestFile> tests = asked.stream().filter(test -> test.kind() == kind).toList();
    if (kind == TestFile.Kind.NORMAL) {
      otherKinds(asked).forEach(leftOut);
    }
    Path listFile = list == null ? lists.edited(kind).orElse(null) : list;
    if (listFile != null) {
      List<TestFile> listed = TestLists.read(listFile, suite);
      Set<TestFile> wanted = new HashSet<>(listed);
      long dropped = tests.stream().filter(test -> !wanted.contains(test)).count();
      leftOut.accept(
          (list == null ? "The edited list " : "The list ")
              + listFile
              + " leaves out "
              + Text.count(dropped, "test")
              + ".");
      tests = tests.stream().filter(wanted::contains).toList();
    }
    Globs included = new Globs(includes.isEmpty() ? List.of("**") : includes);
    Globs excluded = new Globs(excludes);
    List<TestFile> kept =
        tests.stream()
            .filter(test -> included.test(test.name()) && !excluded.test(test.name()))
            .toList();
    if (kept.size() < tests.size()) {
      leftOut.accept(
          "Includes and excludes leave out "
              + Text.count(tests.size() - kept.size(), "test")
              + ".");
    }
    if (kept.isEmpty()) {
      String which = kind == TestFile.Kind.NORMAL ? "" : kind.name().toLowerCase(Locale.ROOT) + " ";
      throw new CannotRunException("no " + which + "test is selected in " + suite.root());
    }
    return kept;
  }

  private static List<String> otherKinds(List<TestFile> asked) {
    List<String> notes = new ArrayList<>();
    long interactive =
        asked.stream().filter(test -> test.kind() == TestFile.Kind.INTERACTIVE).count();
    long performance =
        asked.stream().filter(test -> test.kind() == TestFile.Kind.PERFORMANCE).count();
    if (interactive > 0) {
      notes.add(
          "Left out: " + Text.count(interactive, "interactive test") + " (see --interactive).");
    }
    if (performance > 0) {
      notes.add(
          "Left out: " + Text.count(performance, "performance test") + " (see check-performance).");
    }
    return notes;
  }

  /** The tests of every kind that the patterns name. */
  public List<TestFile> matching(Suite suite) {
    if (patterns.isEmpty()) {
      return suite.tests();
    }
    SortedMap<String, TestFile> byName = new TreeMap<>();
    suite.tests().forEach(test -> byName.put(test.name(), test));
    SortedMap<String, TestFile> matched = new TreeMap<>();
    for (String pattern : patterns) {
      Map<String, TestFile> found = find(pattern, byName);
      if (found.isEmpty()) {
        found = find(insideSuite(pattern, suite.root()), byName);
      }
      if (found.isEmpty()) {
        throw new CannotRunException(
            pattern
                + " matches no test in "
                + suite.root()
                + Spelling.suggestion(pattern, byName.keySet()));
      }
      matched.putAll(found);
    }
    return List.copyOf(matched.values());
  }

  /** A name is taken literally first, so that a file with brackets in its name can be asked for. */
  private static Map<String, TestFile> find(String pattern, SortedMap<String, TestFile> byName) {
    TestFile file = byName.get(pattern);
    if (file != null) {
      return Map.of(pattern, file);
    }
    // '0' is the character after '/'.
    Map<String, TestFile> folder =
        pattern.isEmpty() ? byName : byName.subMap(pattern + "/", pattern + "0");
    if (!folder.isEmpty()) {
      return folder;
    }
    List<String> globs = List.of(pattern, pattern + "/*", pattern.replace("**/", ""));
    return byName.values().stream()
        .filter(test -> globs.stream().anyMatch(glob -> TclGlob.matches(glob, test.name())))
        .collect(Collectors.toMap(TestFile::name, test -> test));
  }

  /** A path as a shell completes it, or as Windows writes it, turned into one from the root. */
  static String insideSuite(String text, Path root) {
    String slashed = text.replace('\\', '/');
    try {
      Path fromHere = Path.of(slashed).toAbsolutePath().normalize();
      Path fromRoot = root.resolve(slashed).normalize();
      Path path = fromHere.startsWith(root) && !Files.exists(fromRoot) ? fromHere : fromRoot;
      return path.startsWith(root) ? FileTree.name(root, path) : slashed;
    } catch (InvalidPathException e) {
      return slashed;
    }
  }
}
