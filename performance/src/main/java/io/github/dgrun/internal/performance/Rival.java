package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.engine.Revision;
import io.github.dgrun.internal.engine.Session;
import io.github.dgrun.internal.engine.Workers;
import io.github.dgrun.internal.format.directives.ToolSettings;
import io.github.dgrun.internal.format.directives.discovery.SuiteScanner;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.toolchain.plan.Plan;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The second configuration of an interleaved run.
 *
 * @param tests its versions of the selected tests; a revision may lack some
 * @param files the names of all its performance tests
 * @param warnings what a reader of the comparison must know
 */
record Rival(
    ToolConfiguration tools, List<TestFile> tests, Set<String> files, List<String> warnings) {
  /** The same tests, with other tools. */
  static Rival configured(
      PerformanceSettings settings, Profile profile, List<TestFile> tests, Session session) {
    return new Rival(
        new ToolConfiguration(
            'b', ToolSettings.of(settings.against()), profile, settings.suite().root(), session),
        tests,
        names(tests),
        List.of());
  }

  /** The revision's own tests and settings, so that what they include is the revision's too. */
  static Rival at(
      Revision revision, PerformanceSettings settings, List<TestFile> tests, Session session) {
    SuiteSettings place = settings.suite();
    Path root =
        revision
            .counterpart(place.root())
            .filter(Files::isDirectory)
            .orElseThrow(
                () ->
                    new CannotRunException(
                        "nothing can be compared: %s has no suite at %s"
                            .formatted(revision.describe(), place.root())));
    Profile profile =
        Files.exists(root.resolve(Profiles.FILE_NAME))
            ? Profiles.load(root, place.profile())
            : place.loadProfile();
    RevisionPaths.refuseWorkingTree(revision, profile);
    List<TestFile> old = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (TestFile test : tests) {
      Path file = root.resolve(test.name());
      if (Files.isRegularFile(file)) {
        old.add(new TestFile(test.name(), file, test.kind()));
        if (Files.isRegularFile(test.path()) && !Text.read(file).equals(Text.read(test.path()))) {
          warnings.add(test.name() + " has itself changed since " + revision.describe());
        }
      }
    }
    return new Rival(
        new ToolConfiguration(
            'b', RevisionPaths.tools(revision, settings.against()), profile, root, session),
        old,
        names(
            SuiteScanner.scan(root, profile.layout(), place.output())
                .of(TestFile.Kind.PERFORMANCE)),
        warnings);
  }

  private static Set<String> names(List<TestFile> tests) {
    return tests.stream().map(TestFile::name).collect(Collectors.toSet());
  }

  boolean lacks(String file) {
    return !files.contains(file);
  }

  /** The plans of each test, by its name. */
  Map<String, List<Plan>> plan(Workers workers) {
    Map<String, List<Plan>> plans = new HashMap<>();
    tools.plan(tests, workers).forEach((test, own) -> plans.put(test.name(), own));
    return plans;
  }
}
