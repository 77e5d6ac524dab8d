package io.github.dgrun.internal.runtest;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.NothingSelectedException;
import io.github.dgrun.internal.base.ShellWords;
import io.github.dgrun.internal.profile.Profile;
import io.github.dgrun.internal.run.SuiteSettings;
import io.github.dgrun.internal.suite.FileTree;
import io.github.dgrun.internal.suite.Selection;
import io.github.dgrun.internal.suite.Suite;
import io.github.dgrun.internal.suite.TestFile;
import io.github.dgrun.internal.tcl.TclGlob;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** DejaGnu's {@code .exp} drivers, of which dgrun stands in for two. */
final class Drivers {
  static final String CONFORMANCE = "conformance.exp";
  static final String ABI = "abi.exp";

  private final Map<String, List<String>> named = new TreeMap<>();
  private final List<String> ignored;

  Drivers(RuntestArguments arguments) {
    ignored = ShellWords.splitSetting(arguments.option("ignore").orElse(""));
    arguments
        .drivers()
        .forEach(
            (path, patterns) -> named.put(path.substring(path.lastIndexOf('/') + 1), patterns));
    for (String name : named.keySet()) {
      if (!isOwn(name) && !ignored.contains(name)) {
        throw new CannotRunException(
            "the driver "
                + name
                + " is not supported; dgrun stands in for "
                + CONFORMANCE
                + " and "
                + ABI);
      }
    }
  }

  private static boolean isOwn(String name) {
    return name.equals(CONFORMANCE) || name.equals(ABI);
  }

  boolean isNamed(String name) {
    return named.containsKey(name) && !ignored.contains(name);
  }

  /** With none named, DejaGnu runs them all. */
  boolean isWanted(String name) {
    return (named.isEmpty() || named.containsKey(name)) && !ignored.contains(name);
  }

  /** The suite's further drivers that DejaGnu would run. */
  List<String> unsupported(Path suite, String tool) {
    return FileTree.matching(suite, List.of(tool + "*/**/*.exp")).entrySet().stream()
        .filter(file -> !isOwn(file.getValue().getFileName().toString()))
        .filter(file -> isWanted(file.getValue().getFileName().toString()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The selection, narrowed to the conformance driver's patterns unless it has its own. */
  Selection narrow(
      Selection selection, SuiteSettings place, Profile profile, Consumer<String> warnings) {
    List<String> patterns = named.getOrDefault(CONFORMANCE, List.of());
    if (patterns.isEmpty() || !selection.patterns().isEmpty()) {
      return selection;
    }
    List<TestFile> tests = Suite.scan(place.root(), profile.layout(), place.output()).tests();
    Set<String> names = new TreeSet<>();
    for (String pattern : patterns) {
      // A pattern matches the end of a path, so a bare file name finds it in any folder.
      List<String> found =
          tests.stream()
              .filter(
                  test ->
                      Stream.of("*/" + pattern, pattern)
                          .anyMatch(glob -> TclGlob.matches(glob, test.path().toString())))
              .map(TestFile::name)
              .toList();
      if (found.isEmpty()) {
        warnings.accept(pattern + " matches no test");
      }
      names.addAll(found);
    }
    if (names.isEmpty()) {
      throw new NothingSelectedException(
          "no test in " + place.root() + " matches " + String.join(" ", patterns));
    }
    return new Selection(
        selection.kind(),
        List.copyOf(names),
        selection.list(),
        selection.includes(),
        selection.excludes());
  }
}
