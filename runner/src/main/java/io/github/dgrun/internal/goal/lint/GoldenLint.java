package io.github.dgrun.internal.goal.lint;

import io.github.dgrun.internal.config.profile.SuiteLayout;
import io.github.dgrun.internal.engine.selection.Suite;
import io.github.dgrun.internal.format.directives.plan.Directive;
import io.github.dgrun.internal.format.directives.plan.Directives;
import io.github.dgrun.internal.format.directives.plan.GoldenDirective;
import io.github.dgrun.internal.model.GoldenFile;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Globs;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Spelling;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.UserFile;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.toolchain.plan.TestSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Holds a suite's golden files against the directives that should read them. */
final class GoldenLint {
  private final Suite suite;
  private final List<String> names;
  private final Map<Path, List<GoldenFile>> byTest;

  GoldenLint(Suite suite) {
    this.suite = suite;
    names =
        suite.leftOut().stream()
            .flatMap(files -> files.names().stream())
            .filter(name -> name.endsWith(".golden"))
            .toList();
    byTest =
        names.stream()
            .flatMap(name -> GoldenFile.at(suite.root().resolve(name)).stream())
            .collect(Collectors.groupingBy(GoldenFile::test));
  }

  /** The files that belong to no test, and why. Those that the profile sets aside are data. */
  SortedMap<Path, String> withoutTest(SuiteLayout layout) {
    Globs setAside = new Globs(Lists.concat(layout.exclude(), layout.reserved().keySet()));
    Set<Path> tests = suite.tests().stream().map(TestFile::path).collect(Collectors.toSet());
    Set<String> used =
        tests.stream()
            .flatMap(test -> byTest.getOrDefault(test, List.of()).stream())
            .filter(file -> Files.exists(file.path()))
            .map(file -> UserFile.identity(file.path()))
            .collect(Collectors.toSet());
    SortedMap<Path, String> orphans = new TreeMap<>();
    for (String name : names) {
      Path path = suite.root().resolve(name);
      Optional<Path> test = GoldenFile.at(path).map(GoldenFile::test);
      if (setAside.test(name)
          || test.filter(tests::contains).isPresent()
          || (Files.exists(path) && used.contains(UserFile.identity(path)))) {
        continue;
      }
      if (test.isPresent()) {
        orphans.put(
            path,
            Files.exists(test.get())
                ? test.get().getFileName() + " is not one of the suite's tests"
                : "there is no test " + test.get().getFileName());
      } else {
        orphans.put(
            path,
            "nothing reads it: a golden file is named TEST.KIND.golden, where KIND is one of "
                + String.join(", ", GoldenFile.Kind.words()));
      }
    }
    dropMentioned(orphans.keySet());
    return orphans;
  }

  /** A test may read a file of any name itself. */
  private void dropMentioned(Set<Path> files) {
    for (TestFile test : files.isEmpty() ? List.<TestFile>of() : suite.tests()) {
      String source = Text.normalize(Disk.head(test.path(), TestSource.MAX_BYTES));
      if (source.contains(".golden")) {
        files.removeIf(file -> source.contains(String.valueOf(file.getFileName())));
      }
    }
  }

  List<Mistake> find(TestFile test, Directives directives, Target target) {
    List<GoldenFile> files = byTest.getOrDefault(test.path(), List.of());
    List<Directive> asking = directives.of(GoldenDirective.GOLDEN);
    List<Mistake> mistakes = new ArrayList<>();
    for (GoldenFile file : files) {
      String kind = file.kind().word();
      String start = "nothing reads " + file.name() + ": ";
      List<Directive> readers =
          asking.stream().filter(directive -> directive.argument(0).equals(kind)).toList();
      if (readers.isEmpty()) {
        mistakes.add(
            new Mistake(1, Rule.ORPHAN, start + "the test has no { dg-golden " + kind + " }"));
      } else if (file.variant().isEmpty()
          && readers.stream().allMatch(GoldenLint::asksForVariant)
          && !isLinkedTo(file, files)) {
        String why = "a selector of one name asks for the file with that name";
        mistakes.add(new Mistake(readers.get(0).line(), Rule.ORPHAN, start + why));
      }
      for (String name : file.targets()) {
        if (!target.requirements().contains(name)) {
          String advice = Spelling.suggestion(name, target.requirements());
          mistakes.add(
              new Mistake(1, Rule.ORPHAN, start + name + " is no effective target" + advice));
        }
      }
    }
    for (Directive directive : asking) {
      GoldenFile.Kind.named(directive.argument(0))
          .filter(kind -> files.stream().noneMatch(file -> file.kind() == kind))
          .map(kind -> new GoldenFile(test.path(), kind, "").name())
          .map(name -> "there is no " + name + "; bless the test to write it")
          .ifPresent(text -> mistakes.add(new Mistake(directive.line(), Rule.MALFORMED, text)));
    }
    for (Directive rule :
        asking.isEmpty() ? directives.of(GoldenDirective.REPLACE) : List.<Directive>of()) {
      mistakes.add(
          new Mistake(rule.line(), Rule.ORPHAN, rule.name() + " has no effect without dg-golden"));
    }
    return mistakes;
  }

  private static boolean isLinkedTo(GoldenFile file, List<GoldenFile> files) {
    return files.stream()
        .anyMatch(other -> !other.equals(file) && Disk.isSameFile(other.path(), file.path()));
  }

  private static boolean asksForVariant(Directive directive) {
    try {
      return !GoldenDirective.variantAskedFor(directive.selector(1)).isEmpty();
    } catch (BadTestException e) {
      // The plan names a selector that cannot be read.
      return false;
    }
  }
}
