package io.github.dgrun.internal.format.directives.discovery;

import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.config.profile.SuiteLayout;
import io.github.dgrun.internal.engine.selection.NamedPaths;
import io.github.dgrun.internal.engine.selection.Selection;
import io.github.dgrun.internal.engine.selection.Suite;
import io.github.dgrun.internal.engine.selection.TestLists;
import io.github.dgrun.internal.model.GoldenFile;
import io.github.dgrun.internal.model.LeftOut;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Globs;
import io.github.dgrun.internal.support.OwnFiles;
import io.github.dgrun.internal.tcl.syntax.TclGlob;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Sorts every file below a suite's root into a test, or a file that a named rule leaves out. */
public final class SuiteScanner {
  private final Path root;
  private final SuiteLayout layout;
  private final Path output;
  private final Globs included;
  private final Globs includedInAnyCase;
  private final Globs excluded;
  private final Optional<ForeignTests> foreign;

  private final List<TestFile> tests = new ArrayList<>();

  /** Sources in a place that is reserved by default. A test among them must not go unseen. */
  private final List<TestFile> amongSupport = new ArrayList<>();

  private final Map<String, LeftOut> leftOut = new TreeMap<>();

  private SuiteScanner(Path root, SuiteLayout layout, Path output) {
    if (!Files.isDirectory(root)) {
      throw new CannotRunException("there is no suite at " + root + ": it is not a folder");
    }
    this.root = root;
    this.layout = layout;
    this.output = output;
    included = new Globs(layout.include());
    includedInAnyCase = new Globs(layout.include().stream().map(SuiteScanner::lowerCase).toList());
    excluded = new Globs(layout.exclude());
    foreign = layout.foreign().map(suite -> new ForeignTests(suite, layout));
  }

  /**
   * Finds the tests.
   *
   * @param output the run's output folder, whose reports are not the suite's even if they lie in it
   */
  public static Suite scan(Path root, SuiteLayout layout, Path output) {
    return new SuiteScanner(root, layout, output).scanOnly(name -> true);
  }

  /** As much of a suite as a selection needs. To list a large one takes longer than a test does. */
  public static Suite scan(Path root, SuiteLayout layout, Path output, Selection selection) {
    Optional<NamedPaths> named = selection.onlyPaths(root, new TestLists(output));
    return named
        .map(paths -> new SuiteScanner(root, layout, output).scanOnly(paths::overlap))
        // Otherwise a name is wrong, and a suggestion for it needs the whole suite.
        .filter(part -> named.get().allHoldOneOf(part.tests()))
        .orElseGet(() -> scan(root, layout, output));
  }

  private Suite scanOnly(Predicate<String> wanted) {
    FileTree.list(root, folder -> wanted.test(folder) && enter(folder), wanted)
        .forEach(this::classify);
    List<TestFile> proper = List.copyOf(tests);
    for (TestFile source : amongSupport) {
      boolean isData = source.name().startsWith(layout.dataFolder() + "/");
      if (Lookalikes.hasDirective(source.path())
          || (!isData && Lookalikes.hasUnusedMain(source, proper))) {
        tests.add(source);
      } else {
        filesOf(noPlaceForTests(source.name()).orElseThrow()).names().add(source.name());
      }
    }
    tests.sort(Comparator.comparing(TestFile::name));
    leftOut.values().forEach(files -> Collections.sort(files.names()));
    return new Suite(
        root,
        List.copyOf(tests),
        List.copyOf(leftOut.values()),
        name -> foreign.map(suite -> suite.group(name)).orElse(file -> false));
  }

  private boolean enter(String folder) {
    Path path = root.resolve(folder);
    if (OwnFiles.isOutput(path, output)) {
      return false;
    }
    // A place that holds no tests is entered only to be counted, so it need not be readable.
    Optional<String> rule =
        unwanted(folder).or(() -> noPlaceForTests(folder).filter(why -> !Files.isReadable(path)));
    rule.ifPresent(why -> filesOf(why).names().add(folder + "/"));
    return rule.isEmpty();
  }

  private void classify(String name, Path file) {
    Optional<String> unwanted = unwanted(name);
    Optional<String> place = noPlaceForTests(name);
    boolean special = Files.exists(file) && !Files.isRegularFile(file);
    if (foreign.isPresent() && unwanted.isEmpty() && !special && !isOwnFile(name, file)) {
      classifyForeign(name, file, foreign.get());
    } else if (unwanted.isEmpty() && place.isEmpty() && GoldenFile.at(file).isPresent()) {
      filesOf("golden").names().add(name);
    } else if (unwanted.isEmpty() && place.isEmpty() && !special && included.test(name)) {
      tests.add(new TestFile(name, file, kind(name)));
    } else if (unwanted.isEmpty()
        && !special
        && included.test(name)
        && layout.reservedByDefault()
        && isInFolders(name)) {
      amongSupport.add(new TestFile(name, file, TestFile.Kind.NORMAL));
    } else if (!name.equals(Profiles.FILE_NAME) && !OwnFiles.isOutput(file, output)) {
      LeftOut files =
          filesOf(
              unwanted
                  .or(() -> place)
                  .orElse(special ? "not a regular file" : "not matched by suite.include"));
      files.names().add(name);
      // A folder of data can be large, so there only what is named like a test is read.
      if (unwanted.isEmpty()
          && !special
          && (place.isEmpty()
              ? Lookalikes.isForeignTest(name, file)
              : includedInAnyCase.test(lowerCase(name)) && Lookalikes.hasDirective(file))) {
        files.lookalikes().add(name);
      }
    }
  }

  /**
   * In another tool's suite, dgrun's rules are for the files that have directives, or go with
   * those.
   */
  private boolean isOwnFile(String name, Path file) {
    return name.equals(Profiles.FILE_NAME)
        || OwnFiles.isOutput(file, output)
        || (included.test(name) && Lookalikes.hasDirective(file));
  }

  private void classifyForeign(String name, Path file, ForeignTests suite) {
    if (isInFolders(name) && suite.isTest(name, file)) {
      tests.add(new TestFile(name, file, TestFile.Kind.NORMAL));
    } else if (!suite.isConfiguration(file)) {
      LeftOut files = filesOf(isInFolders(name) ? suite.rule() : "outside suite.folders");
      files.names().add(name);
      if (isInFolders(name) && included.test(name) && suite.isNearMiss(file)) {
        files.lookalikes().add(name);
      }
    }
  }

  /** Why a file is never a test: it is excluded, or hidden like an editor's {@code .#a.cc}. */
  private Optional<String> unwanted(String name) {
    if (name.startsWith(".", name.lastIndexOf('/') + 1)) {
      return Optional.of("the name starts with a dot");
    }
    return excluded.test(name) ? Optional.of("matched by suite.exclude") : Optional.empty();
  }

  private boolean isInFolders(String name) {
    String top = name.split("/", 2)[0];
    return layout.folders().isEmpty()
        || layout.folders().stream().anyMatch(glob -> TclGlob.matches(glob, top));
  }

  private Optional<String> noPlaceForTests(String name) {
    if (!isInFolders(name)) {
      return Optional.of("outside suite.folders");
    }
    return layout.reservedPlace(name).map(place -> place + " is in suite.reserved");
  }

  private LeftOut filesOf(String rule) {
    return leftOut.computeIfAbsent(
        rule, key -> new LeftOut("file", rule, new ArrayList<>(), new ArrayList<>()));
  }

  private TestFile.Kind kind(String name) {
    if (layout.hasWord(name, layout.interactiveWord())) {
      return TestFile.Kind.INTERACTIVE;
    }
    return layout.hasWord(name, layout.performanceWord())
        ? TestFile.Kind.PERFORMANCE
        : TestFile.Kind.NORMAL;
  }

  private static String lowerCase(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
