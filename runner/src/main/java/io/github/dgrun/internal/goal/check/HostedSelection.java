package io.github.dgrun.internal.goal.check;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.discovery.Selection;
import io.github.dgrun.internal.host.Catalogue;
import io.github.dgrun.internal.host.DriverCall;
import io.github.dgrun.internal.host.Harness;
import io.github.dgrun.internal.host.Host;
import io.github.dgrun.internal.host.HostedTest;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.LeftOut;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.Globs;
import io.github.dgrun.internal.support.NothingSelectedException;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.tcl.syntax.TclGlob;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which of the tests that a suite's drivers offer the user asks for. */
final class HostedSelection {
  /** The drivers that have most of a suite's tests, though these lie in other folders. */
  private static final Set<String> GENERAL = Set.of("conformance.exp", "dg.exp");

  record Found(Catalogue catalogue, List<HostedTest> tests) {}

  private final Harness harness;
  private final Selection selection;
  private final List<String> paths;
  private final Optional<LastFailures> last;
  private final List<DriverCall> drivers;

  HostedSelection(Settings settings, Harness harness, List<DriverCall> calls) {
    this.harness = harness;
    selection = Selection.of(TestFile.Kind.NORMAL, settings);
    paths =
        Stream.concat(
                selection.patterns().stream(),
                Stream.ofNullable(selection.list()).flatMap(HostedSelection::listed))
            .map(pattern -> Selection.insideSuite(pattern, harness.suite()))
            .toList();
    last =
        Optional.of(SuiteSettings.outputOf(settings))
            .filter(output -> settings.isOn(Schema.RERUN_FAILED))
            .map(LastFailures::in);
    // The drivers before the last one with a failure stay, since it may use what they define.
    int end =
        last.isEmpty()
            ? calls.size()
            : IntStream.range(0, calls.size())
                    .filter(index -> last.get().hasAnyOf(calls.get(index).name()))
                    .max()
                    .orElse(-1)
                + 1;
    drivers = calls.subList(0, end);
    if (drivers.isEmpty()) {
      throw new NothingSelectedException(whyNone());
    }
  }

  private static Stream<String> listed(Path list) {
    return Text.readInput(list)
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"));
  }

  String whyNone() {
    return last.isPresent()
        ? "no test is selected: none of these tests failed in the last run"
        : "no test in " + harness.suite() + " is selected";
  }

  Found find(Host host, Consumer<Event> account) {
    Catalogue catalogue = paths.isEmpty() ? new Catalogue(host, drivers) : forPaths(host);
    List<HostedTest> tests = paths.isEmpty() ? catalogue.tests() : named(catalogue.tests());
    drivers.stream()
        .flatMap(driver -> driver.patterns().stream())
        .distinct()
        .filter(
            pattern ->
                catalogue.tests().stream()
                    .noneMatch(
                        test ->
                            test.isBlock()
                                || test.offer().endsWith(pattern)
                                || (Selection.isGlob(pattern)
                                    && TclGlob.matches("*" + pattern, test.offer()))))
        .forEach(pattern -> account.accept(Event.warning(pattern + " matches no test")));
    Globs included =
        new Globs(selection.includes().isEmpty() ? List.of("**") : selection.includes());
    Globs excluded = new Globs(selection.excludes());
    tests = keep(tests, included, "not matched by the includes", account);
    tests = keep(tests, excluded.negate(), "matched by the excludes", account);
    return new Found(
        catalogue,
        keep(
            tests,
            name -> last.map(failures -> failures.has(name)).orElse(true),
            "no failure in the last run",
            account));
  }

  /** To start a driver takes time, so those near the paths are asked first. */
  private Catalogue forPaths(Host host) {
    List<String> patterns =
        paths.stream()
            .map(path -> path.replaceFirst(":[^/]*$", ""))
            .flatMap(
                path ->
                    path.isEmpty() || path.endsWith(".exp")
                        ? Stream.of("*")
                        : Files.isRegularFile(harness.suite().resolve(path))
                            ? Stream.of(path)
                            : Stream.of(path, path + "/*"))
            .toList();
    List<DriverCall> all =
        drivers.stream().map(driver -> new DriverCall(driver.name(), patterns)).toList();
    Set<DriverCall> near =
        paths.stream().flatMap(path -> near(path, all)).collect(Collectors.toSet());
    Catalogue catalogue = new Catalogue(host, all.stream().filter(near::contains).toList());
    boolean allFound =
        paths.stream().allMatch(path -> !matching(path, catalogue.tests()).isEmpty());
    return allFound || near.size() == all.size() ? catalogue : new Catalogue(host, all);
  }

  private static Stream<DriverCall> near(String path, List<DriverCall> all) {
    String start = path.replaceFirst("(?s)[*?\\[].*", "");
    Optional<String> closest =
        all.stream()
            .map(DriverCall::folder)
            .filter((path + "/")::startsWith)
            .max(Comparator.comparingInt(String::length));
    return all.stream()
        .filter(
            driver ->
                driver.folder().startsWith(start)
                    || closest
                        .map(driver.folder()::equals)
                        .orElse(GENERAL.contains(driver.fileName()))
                    || (closest.isEmpty() && all.size() == 1));
  }

  private List<HostedTest> named(List<HostedTest> offered) {
    Set<HostedTest> wanted = new HashSet<>();
    for (String path : paths) {
      List<HostedTest> found = matching(path, offered);
      if (found.isEmpty()) {
        throw new NothingSelectedException(
            path
                + " matches no test that a driver of "
                + harness.tool()
                + " offers in "
                + harness.suite());
      }
      wanted.addAll(found);
    }
    // What a driver says outside its tests, such as that it broke off, bears on any of them.
    return offered.stream().filter(test -> wanted.contains(test) || test.visits() == 0).toList();
  }

  /** A file that no driver offers by itself may be in a block of the driver beside it. */
  private List<HostedTest> matching(String path, List<HostedTest> offered) {
    List<HostedTest> found =
        offered.stream()
            .filter(
                test ->
                    path.isEmpty()
                        || test.name().equals(path)
                        || test.name().startsWith(path + "/")
                        || test.name().startsWith(path + ":")
                        || (Selection.isGlob(path)
                            && (TclGlob.matches(path, test.name())
                                || TclGlob.matches(path + "/*", test.name()))))
            .toList();
    Path file = harness.suite().resolve(path);
    return !found.isEmpty() || !Files.exists(file)
        ? found
        : offered.stream()
            .filter(
                test ->
                    test.isBlock()
                        && test.file().path().resolveSibling("").equals(file.getParent()))
            .toList();
  }

  private static List<HostedTest> keep(
      List<HostedTest> tests, Predicate<String> wanted, String rule, Consumer<Event> account) {
    List<TestFile> others =
        tests.stream().map(HostedTest::file).filter(test -> !wanted.test(test.name())).toList();
    if (!others.isEmpty()) {
      account.accept(new Event.Omitted(LeftOut.tests("test", rule, others)));
    }
    return tests.stream().filter(test -> wanted.test(test.name())).toList();
  }
}
