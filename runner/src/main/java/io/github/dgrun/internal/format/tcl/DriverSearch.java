package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.engine.selection.LastFailures;
import io.github.dgrun.internal.engine.selection.Selection;
import io.github.dgrun.internal.engine.selection.Suite;
import io.github.dgrun.internal.engine.selection.TestChoice;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.NothingSelectedException;
import io.github.dgrun.internal.tcl.syntax.TclGlob;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Asks no more drivers for their tests than the user's choice calls for. */
final class DriverSearch {
  /** The drivers that have most of a suite's tests, though these lie in other folders. */
  private static final Set<String> GENERAL = Set.of("conformance.exp", "dg.exp");

  record Found(Catalogue catalogue, List<HostedTest> tests) {}

  private final Harness harness;
  private final TestChoice choice;
  private final List<String> paths;
  private final List<DriverCall> drivers;

  DriverSearch(Harness harness, TestChoice choice, List<DriverCall> calls) {
    this.harness = harness;
    this.choice = choice;
    paths =
        choice.selection().patterns().stream()
            .map(pattern -> Selection.insideSuite(pattern, harness.suite()))
            .toList();
    // The drivers before the last one with a failure stay, since it may use what they define.
    int last =
        IntStream.range(0, calls.size())
            .filter(
                index ->
                    choice
                        .lastFailures()
                        .map(failures -> failures.hasAnyOf(calls.get(index).name()))
                        .orElse(true))
            .max()
            .orElseThrow(LastFailures::noneSelected);
    drivers = calls.subList(0, last + 1);
  }

  /** For a suite that is split by file. */
  Found find(Host host) {
    Consumer<Event> account = host.events;
    Catalogue catalogue =
        paths.isEmpty() || choice.hasList() ? new Catalogue(host, drivers) : forPaths(host);
    List<HostedTest> offered = catalogue.tests();
    warnOfUnused(
        pattern ->
            offered.stream()
                .anyMatch(
                    test -> test.isBlock() || !test.isOffered() || isMeant(test.offer(), pattern)),
        account);
    if (offered.isEmpty() && paths.isEmpty()) {
      return new Found(catalogue, List.of());
    }
    Suite suite = asSuite(offered);
    List<String> patterns = new ArrayList<>();
    Set<String> unmatched = choice.selection().withPatterns(paths).unmatched(suite);
    for (String path : paths) {
      List<String> found = unmatched.contains(path) ? blocksBeside(path, offered) : List.of(path);
      // A driver that broke off might have offered it, and its report says why it did not.
      if (found.isEmpty() && !catalogue.hasBrokenDriver()) {
        throw notOffered(path);
      }
      patterns.addAll(found);
    }
    // What a driver says outside its tests, such as that it broke off, bears on any of them.
    List<HostedTest> outside = offered.stream().filter(test -> !test.isOffered()).toList();
    outside.stream()
        .filter(unused -> !paths.isEmpty())
        .map(HostedTest::name)
        .forEach(patterns::add);
    Set<TestFile> chosen = new HashSet<>(choice.withPatterns(patterns).among(suite, account));
    outside.stream().filter(unused -> choice.hasList()).map(HostedTest::file).forEach(chosen::add);
    return new Found(
        catalogue, offered.stream().filter(test -> chosen.contains(test.file())).toList());
  }

  private NothingSelectedException notOffered(String path) {
    return new NothingSelectedException(
        "%s matches no test that a driver of %s offers in %s"
            .formatted(path, harness.tool(), harness.suite()));
  }

  /**
   * For a suite that is not split by file. A path that names no driver goes, as a pattern, to the
   * drivers near it.
   */
  List<DriverCall> wholeDrivers() {
    if (paths.isEmpty()) {
      return drivers;
    }
    Map<DriverCall, List<String>> patterns = new HashMap<>();
    for (String path : paths) {
      List<DriverCall> named = named(path);
      List<DriverCall> meant = named.isEmpty() ? near(path, drivers).toList() : named;
      if (meant.isEmpty()) {
        throw notOffered(path);
      }
      List<String> own = named.isEmpty() ? List.of(path, path + "/*") : List.of("*");
      meant.forEach(driver -> patterns.merge(driver, own, (a, b) -> Lists.concat(a, b)));
    }
    return drivers.stream()
        .filter(patterns::containsKey)
        .map(driver -> new DriverCall(driver.name(), patterns.getOrDefault(driver, List.of())))
        .map(call -> call.patterns().contains("*") ? new DriverCall(call.name(), List.of()) : call)
        .toList();
  }

  /** The drivers that a path names, or that are in the folder that it names. */
  private List<DriverCall> named(String path) {
    String start = path.replaceFirst("(:[^/]*|/)$", "");
    return drivers.stream()
        .filter(
            driver ->
                start.isEmpty()
                    || TclGlob.matches(start, driver.name())
                    || TclGlob.matches(start + "/*", driver.name()))
        .toList();
  }

  /** Of whole drivers, those that the user's lists, exclusions and last failures leave. */
  List<HostedTest> chosenAmong(List<HostedTest> tests, Consumer<Event> account) {
    Set<TestFile> chosen =
        new HashSet<>(choice.withPatterns(List.of()).among(asSuite(tests), account));
    return tests.stream().filter(test -> chosen.contains(test.file())).toList();
  }

  /** Only when whole drivers have run is it known which files they took. */
  void checkPatterns(List<String> taken, Consumer<Event> account) {
    for (String path : paths) {
      if (named(path).isEmpty()
          && taken.stream().noneMatch(file -> isMeant(file, path) || isMeant(file, path + "/*"))) {
        throw notOffered(path);
      }
    }
    warnOfUnused(pattern -> taken.stream().anyMatch(file -> isMeant(file, pattern)), account);
  }

  private void warnOfUnused(Predicate<String> isUsed, Consumer<Event> account) {
    drivers.stream()
        .flatMap(driver -> driver.patterns().stream())
        .distinct()
        .filter(isUsed.negate())
        .forEach(pattern -> account.accept(Event.warning(pattern + " matches no test")));
  }

  private Suite asSuite(List<HostedTest> tests) {
    return new Suite(
        harness.suite(),
        tests.stream()
            .map(HostedTest::file)
            .distinct()
            .sorted(Comparator.comparing(TestFile::name))
            .toList(),
        List.of());
  }

  /** Whether a pattern that follows a driver's name may mean this file. */
  private static boolean isMeant(String file, String pattern) {
    return file.endsWith(pattern)
        || (Selection.isGlob(pattern) && TclGlob.matches("*" + pattern, file));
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
    List<HostedTest> offered = catalogue.tests();
    boolean allFound =
        choice.selection().withPatterns(paths).unmatched(asSuite(offered)).stream()
            .noneMatch(path -> blocksBeside(path, offered).isEmpty());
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

  /** A file that no driver offers by itself may be in a block of the driver beside it. */
  private List<String> blocksBeside(String path, List<HostedTest> offered) {
    Path file = harness.suite().resolve(path);
    return offered.stream()
        .filter(
            test ->
                test.isBlock()
                    && Files.exists(file)
                    && test.file().path().resolveSibling("").equals(file.getParent()))
        .map(HostedTest::name)
        .toList();
  }
}
