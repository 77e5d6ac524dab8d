package io.github.dgrun.internal.engine.selection;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.LeftOut;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Globs;
import io.github.dgrun.internal.support.NothingSelectedException;
import io.github.dgrun.internal.tcl.syntax.TclGlob;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Which tests of a suite the user asks for.
 *
 * @param patterns files, folders or globs, of which each must match a test
 * @param list a file that names the tests, in place of an edited list in the output folder
 * @param interactive what the user calls the setting that runs the interactive tests
 */
public record Selection(
    TestFile.Kind kind,
    List<String> patterns,
    @Nullable Path list,
    List<String> includes,
    List<String> excludes,
    String interactive) {

  public static Selection of(TestFile.Kind kind, Settings settings) {
    return new Selection(
        kind,
        // An empty word, as from a generator expression of CMake, would select every test.
        settings.all(Schema.PATTERNS).stream().filter(pattern -> !pattern.isEmpty()).toList(),
        settings.path(Schema.FILES).orElse(null),
        settings.all(Schema.INCLUDES),
        settings.all(Schema.EXCLUDES),
        settings.spell(Schema.INTERACTIVE));
  }

  public static Selection of(TestFile.Kind kind, List<String> patterns) {
    return new Selection(kind, patterns, null, List.of(), List.of(), Schema.INTERACTIVE.longFlag());
  }

  public Selection withPatterns(List<String> others) {
    return new Selection(kind, others, list, includes, excludes, interactive);
  }

  /** The files and folders that the patterns name, if nothing else of a suite bears on them. */
  public Optional<NamedPaths> onlyPaths(Path root, TestLists lists) {
    boolean plain =
        !patterns.isEmpty()
            && patterns.stream().noneMatch(Selection::isGlob)
            && list == null
            && lists.edited(kind).isEmpty();
    return plain
        ? Optional.of(
            new NamedPaths(patterns.stream().map(name -> insideSuite(name, root)).toList()))
        : Optional.empty();
  }

  /** Whether the patterns name a test of this suite. With several suites, each need not. */
  public boolean matches(Suite suite) {
    try {
      return !matching(suite).isEmpty();
    } catch (NothingSelectedException e) {
      return false;
    }
  }

  /**
   * The selected tests, sorted by name. To select none is an error.
   *
   * @param account is told of all else that the patterns cover, rule by rule
   */
  public List<TestFile> select(Suite suite, TestLists lists, Consumer<Event> account) {
    Consumer<LeftOut> leftOut =
        files -> {
          if (!files.names().isEmpty()) {
            account.accept(new Event.Omitted(files));
          }
        };
    List<TestFile> asked = matching(suite);
    Predicate<String> covered = covered(suite.root());
    suite.leftOut().forEach(files -> leftOut.accept(files.only(covered)));
    for (TestFile.Kind other : EnumSet.complementOf(EnumSet.of(kind))) {
      String rule = "see " + (other == TestFile.Kind.INTERACTIVE ? interactive : other.command());
      leftOut.accept(
          LeftOut.tests(
              other.noun(), rule, asked.stream().filter(test -> test.kind() == other).toList()));
    }
    List<TestFile> tests = asked.stream().filter(test -> test.kind() == kind).toList();
    Path listFile = list == null ? lists.edited(kind).orElse(null) : list;
    if (listFile != null) {
      Set<TestFile> listed = new HashSet<>(TestLists.read(listFile, suite));
      String rule = (list == null ? "not in the edited list " : "not in the list ") + listFile;
      tests = keep(tests, listed::contains, rule, leftOut);
    }
    Globs included = new Globs(includes.isEmpty() ? List.of("**") : includes);
    Globs excluded = new Globs(excludes);
    tests = keep(tests, test -> included.test(test.name()), "not matched by the includes", leftOut);
    tests = keep(tests, test -> !excluded.test(test.name()), "matched by the excludes", leftOut);
    if (tests.isEmpty()) {
      throw new NothingSelectedException("no " + kind.noun() + " is selected in " + suite.root());
    }
    return tests;
  }

  private static List<TestFile> keep(
      List<TestFile> tests, Predicate<TestFile> wanted, String rule, Consumer<LeftOut> leftOut) {
    leftOut.accept(LeftOut.tests("test", rule, tests.stream().filter(wanted.negate()).toList()));
    return tests.stream().filter(wanted).toList();
  }

  /** Whether the user asks for a file, be it a test or not. */
  public Predicate<String> covered(Path root) {
    NamedPaths named =
        new NamedPaths(patterns.stream().map(name -> insideSuite(name, root)).toList());
    List<String> globs =
        patterns.stream().filter(Selection::isGlob).flatMap(glob -> globs(glob).stream()).toList();
    return name ->
        patterns.isEmpty()
            || named.overlap(name)
            || globs.stream().anyMatch(glob -> TclGlob.matches(glob, name));
  }

  public static boolean isGlob(String pattern) {
    return pattern.matches("(?s).*[*?\\[\\\\].*");
  }

  private static List<String> globs(String pattern) {
    return List.of(pattern, pattern + "/*", pattern.replace("**/", ""));
  }

  /** The tests of every kind that the patterns name. */
  public List<TestFile> matching(Suite suite) {
    if (patterns.isEmpty()) {
      return suite.tests();
    }
    SortedMap<String, TestFile> byName = suite.byName();
    SortedMap<String, TestFile> matched = new TreeMap<>();
    for (String pattern : patterns) {
      Map<String, TestFile> found =
          pattern.startsWith(":") ? suite.group(pattern) : find(pattern, byName);
      if (found.isEmpty()) {
        found = find(insideSuite(pattern, suite.root()), byName);
      }
      if (found.isEmpty()) {
        String why = suite.whyNoTest(insideSuite(pattern, suite.root()));
        throw new NothingSelectedException(pattern + " matches no test in " + suite.root() + why);
      }
      matched.putAll(found);
    }
    return List.copyOf(matched.values());
  }

  /** The patterns that name no test. */
  public Set<String> unmatched(Suite suite) {
    SortedMap<String, TestFile> byName = suite.byName();
    return patterns.stream()
        .filter(pattern -> find(pattern, byName).isEmpty())
        .collect(Collectors.toSet());
  }

  /** A name is taken literally first, so that a file with brackets in its name can be asked for. */
  private static Map<String, TestFile> find(String pattern, SortedMap<String, TestFile> byName) {
    // A colon leads to a file's tests under further drivers, or to a driver's blocks.
    Map<String, TestFile> named = new TreeMap<>(startingWith(pattern + ":", byName));
    Optional.ofNullable(byName.get(pattern)).ifPresent(file -> named.put(pattern, file));
    named.putAll(startingWith(pattern.isEmpty() ? "" : pattern + "/", byName));
    if (!named.isEmpty()) {
      return named;
    }
    List<String> globs = globs(pattern);
    return byName.values().stream()
        .filter(test -> globs.stream().anyMatch(glob -> TclGlob.matches(glob, test.name())))
        .collect(Collectors.toMap(TestFile::name, test -> test));
  }

  private static Map<String, TestFile> startingWith(
      String start, SortedMap<String, TestFile> byName) {
    return byName.subMap(start, start + Character.MAX_VALUE);
  }

  /** A path as a shell completes it, or as Windows writes it, turned into one from the root. */
  public static String insideSuite(String text, Path root) {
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
