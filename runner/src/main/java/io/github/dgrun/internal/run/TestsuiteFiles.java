package io.github.dgrun.internal.run;

import io.github.dgrun.internal.base.BadTestException;
import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.Disk;
import io.github.dgrun.internal.base.Text;
import io.github.dgrun.internal.directive.Condition;
import io.github.dgrun.internal.profile.Profile;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.report.Wording;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.suite.Language;
import io.github.dgrun.internal.suite.Suite;
import io.github.dgrun.internal.suite.TestFile;
import io.github.dgrun.internal.suite.TestLists;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.toolchain.Speed;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The goal {@code testsuite-files}: writes the three lists and the markers. */
public final class TestsuiteFiles {
  private TestsuiteFiles() {}

  public static Outcome run(SuiteSettings place, ToolSettings tools, Screen screen) {
    Profile profile = place.loadProfile();
    Suite suite = Suite.scan(place.root(), profile.layout(), place.output());
    if (suite.tests().isEmpty()) {
      throw new CannotRunException("there is no test in " + place.root());
    }
    try (OutputFolder output = OutputFolder.open(place.output())) {
      ToolchainContext context =
          new ToolchainContext(
              profile,
              place.root(),
              Variation.local(),
              output.scratch(),
              Speed.DEFAULT,
              output.cache(),
              event -> {});
      try (Toolchains toolchains = new Toolchains(context, tools)) {
        Set<Language> languages =
            suite.tests().stream().map(TestFile::language).collect(Collectors.toSet());
        Target target =
            toolchains.target(
                Stream.of(Language.CXX, Language.C)
                    .filter(languages::contains)
                    .findFirst()
                    .orElse(Language.JAVA));
        for (String word : profile.layout().markers()) {
          mark(
              place.output().resolve("testsuite_" + word),
              profile.layout().needs().getOrDefault(word, ""),
              target);
        }
      }
      TestLists lists = new TestLists(place.output());
      for (TestFile.Kind kind : TestFile.Kind.values()) {
        lists
            .write(suite, kind)
            .ifPresent(backup -> screen.warning("your edited list is now " + Wording.path(backup)));
        screen.info(
            Wording.path(lists.file(kind)) + ": " + Text.count(suite.of(kind).size(), "test"));
      }
    }
    return Outcome.passed("the lists are written");
  }

  /** A marker exists just when the target has what the tests of that name need. */
  private static void mark(Path marker, String requirement, Target target) {
    try {
      if (requirement.isEmpty()
          || new Conditions(target, List.of()).hold(new Condition.Has(requirement))) {
        Disk.replace(marker, "");
      } else {
        Files.deleteIfExists(marker);
      }
    } catch (BadTestException e) {
      throw new CannotRunException(e.problem(), e);
    } catch (IOException e) {
      throw CannotRunException.io("delete", marker, e);
    }
  }
}
