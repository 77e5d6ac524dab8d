package io.github.dgrun.internal.goal.lint;

import io.github.dgrun.internal.discovery.Suite;
import io.github.dgrun.internal.model.GoldenFile;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.plan.Directive;
import io.github.dgrun.internal.plan.Directives;
import io.github.dgrun.internal.plan.GoldenDirective;
import io.github.dgrun.internal.support.Spelling;
import io.github.dgrun.internal.target.Target;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Holds a suite's golden files against the directives that should read them. */
final class GoldenLint {
  private final Map<Path, List<GoldenFile>> byTest;

  GoldenLint(Suite suite) {
    byTest =
        suite.leftOut().stream()
            .flatMap(files -> files.names().stream())
            .filter(name -> name.endsWith(".golden"))
            .flatMap(name -> GoldenFile.at(suite.root().resolve(name)).stream())
            .collect(Collectors.groupingBy(GoldenFile::test, TreeMap::new, Collectors.toList()));
  }

  /** The files whose test is gone. */
  List<GoldenFile> withoutTest() {
    return byTest.values().stream()
        .flatMap(List::stream)
        .filter(file -> !Files.exists(file.test()))
        .toList();
  }

  List<Mistake> find(TestFile test, Directives directives, Target target) {
    List<GoldenFile> files = byTest.getOrDefault(test.path(), List.of());
    List<Directive> asking = directives.of(GoldenDirective.GOLDEN);
    List<Mistake> mistakes = new ArrayList<>();
    for (GoldenFile file : files) {
      String kind = file.kind().word();
      String start = "nothing reads " + file.name() + ": ";
      if (asking.stream().noneMatch(directive -> directive.argument(0).equals(kind))) {
        mistakes.add(
            new Mistake(1, Rule.ORPHAN, start + "the test has no { dg-golden " + kind + " }"));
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
          .map(
              kind ->
                  "there is no "
                      + new GoldenFile(test.path(), kind, "").name()
                      + "; bless the test to write it")
          .ifPresent(text -> mistakes.add(new Mistake(directive.line(), Rule.MALFORMED, text)));
    }
    if (asking.isEmpty()) {
      directives.of(GoldenDirective.REPLACE).stream()
          .map(
              rule ->
                  new Mistake(
                      rule.line(), Rule.ORPHAN, rule.name() + " has no effect without dg-golden"))
          .forEach(mistakes::add);
    }
    return mistakes;
  }
}
