package io.github.dgrun.internal.goal;

import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.engine.OutputFolder;
import io.github.dgrun.internal.engine.selection.Suite;
import io.github.dgrun.internal.engine.selection.TestLists;
import io.github.dgrun.internal.format.directives.TestBed;
import io.github.dgrun.internal.format.directives.ToolSettings;
import io.github.dgrun.internal.format.directives.discovery.SuiteScanner;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.toolchain.Shortcuts;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The goal {@code testsuite-files}: writes the three lists and the markers. */
public final class TestsuiteFiles {
  private TestsuiteFiles() {}

  public static Outcome run(Settings settings, Frontend frontend) {
    SuiteSettings place = SuiteSettings.of(settings);
    Consumer<Event> notices = frontend.notices();
    Profile profile = place.loadProfile();
    Suite suite = SuiteScanner.scan(place.root(), profile.layout(), place.output());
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
              Shortcuts.DEFAULT,
              output.cache(),
              event -> {});
      try (TestBed bed = new TestBed(context, ToolSettings.of(settings))) {
        Language language =
            Stream.of(Language.CXX, Language.C)
                .filter(one -> suite.tests().stream().anyMatch(test -> test.language() == one))
                .findFirst()
                .orElse(Language.JAVA);
        // A marker exists just when the target has what the tests of that name need.
        for (String word : profile.layout().markers()) {
          Path marker = place.output().resolve("testsuite_" + word);
          String requirement = profile.layout().needs().getOrDefault(word, "");
          if (requirement.isEmpty() || bed.targetHas(language, requirement)) {
            Disk.replace(marker, "");
          } else {
            Disk.deleteFile(marker);
          }
        }
      }
      TestLists lists = new TestLists(place.output());
      for (TestFile.Kind kind : TestFile.Kind.values()) {
        lists
            .write(suite, kind)
            .map(backup -> Event.warning("your edited list is now " + Disk.shortPath(backup)))
            .ifPresent(notices);
        String count = Text.count(suite.of(kind).size(), "test");
        notices.accept(Event.info(Disk.shortPath(lists.file(kind)) + ": " + count));
      }
    }
    return Outcome.passed("the lists are written");
  }
}
