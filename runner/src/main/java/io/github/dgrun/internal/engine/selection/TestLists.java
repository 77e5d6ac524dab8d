package io.github.dgrun.internal.engine.selection;

import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The lists of tests in an output folder: a path a line, from the suite's root. */
public record TestLists(Path folder) {
  /** A copy of each list as dgrun wrote it. A list that differs from its copy was edited. */
  private static final String ORIGINAL = ".%s.v1";

  /** For a run that obeys no list that it is not given. */
  public static final TestLists NONE = new TestLists(Path.of("/dev/null"));

  public Path file(TestFile.Kind kind) {
    return folder.resolve(
        switch (kind) {
          case NORMAL -> "testsuite_files";
          case INTERACTIVE -> "testsuite_files_interactive";
          case PERFORMANCE -> "testsuite_files_performance";
        });
  }

  /** Writes one list. An edited one that was there is kept, and its new place is returned. */
  public Optional<Path> write(Suite suite, TestFile.Kind kind) {
    Path file = file(kind);
    Optional<Path> backup =
        edited(kind).map(list -> list.resolveSibling(list.getFileName() + ".edited"));
    backup.ifPresent(copy -> Disk.copy(file, copy));
    String text =
        suite.of(kind).stream().map(test -> test.name() + "\n").collect(Collectors.joining());
    Disk.replace(original(file), text);
    Disk.replace(file, text);
    return backup;
  }

  /** The list, if it exists and is not as dgrun wrote it. */
  public Optional<Path> edited(TestFile.Kind kind) {
    Path file = file(kind);
    boolean edited =
        Files.exists(file)
            && !(Files.exists(original(file))
                && entries(file).keySet().equals(entries(original(file)).keySet()));
    return edited ? Optional.of(file) : Optional.empty();
  }

  /** The tests that a list names. One that is not in the suite is an error. */
  public static List<TestFile> read(Path list, Suite suite) {
    Map<String, TestFile> byName = suite.byName();
    Set<String> listed = new HashSet<>();
    for (Map.Entry<String, Integer> line : entries(list).entrySet()) {
      String entry = line.getKey();
      String name = byName.containsKey(entry) ? entry : Selection.insideSuite(entry, suite.root());
      if (!byName.containsKey(name)) {
        String why = Text.oddCharacter(entry) + suite.whyNoTest(name);
        throw CannotRunException.at(
            list, line.getValue(), entry + " is not a test of the suite" + why);
      }
      listed.add(name);
    }
    return suite.tests().stream().filter(test -> listed.contains(test.name())).toList();
  }

  private static Map<String, Integer> entries(Path list) {
    Map<String, Integer> entries = new LinkedHashMap<>();
    int number = 0;
    for (String line : Text.readInput(list).lines().map(String::strip).toList()) {
      number++;
      if (!line.isEmpty() && !line.startsWith("#")) {
        entries.putIfAbsent(line, number);
      }
    }
    return entries;
  }

  private static Path original(Path list) {
    return list.resolveSibling(ORIGINAL.formatted(list.getFileName()));
  }
}
