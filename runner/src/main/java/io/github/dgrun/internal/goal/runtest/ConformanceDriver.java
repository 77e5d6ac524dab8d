package io.github.dgrun.internal.goal.runtest;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.format.directives.discovery.SuiteScanner;
import io.github.dgrun.internal.goal.check.CheckRequest;
import io.github.dgrun.internal.goal.cluster.SlurmRun;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.NothingSelectedException;
import io.github.dgrun.internal.tcl.syntax.TclGlob;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs the suite's tests, here or through Slurm. */
final class ConformanceDriver implements Driver {
  static final String NAME = "conformance.exp";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<Outcome> run(Context context) {
    CheckRequest request = context.request();
    Settings settings = request.settings();
    if (!context.patterns().isEmpty() && settings.texts(Schema.PATTERNS).isEmpty()) {
      List<String> names =
          matching(context.patterns(), SuiteSettings.of(settings), context.frontend().notices());
      request = request.with(settings.with(Schema.PATTERNS, names));
    }
    return List.of(SlurmRun.orHere(request, context.frontend()));
  }

  private static List<String> matching(
      List<String> patterns, SuiteSettings place, Consumer<Event> notices) {
    List<TestFile> tests =
        SuiteScanner.scan(place.root(), place.loadProfile().layout(), place.output()).tests();
    Set<String> names = new TreeSet<>();
    for (String pattern : patterns) {
      // A pattern matches the end of a path, so a bare file name finds it in any folder.
      List<String> found =
          tests.stream()
              .filter(
                  test ->
                      Stream.of("*/" + pattern, pattern)
                          .anyMatch(glob -> TclGlob.matches(glob, test.path().toString())))
              .map(TestFile::name)
              .toList();
      if (found.isEmpty()) {
        notices.accept(Event.warning(pattern + " matches no test"));
      }
      names.addAll(found);
    }
    if (names.isEmpty()) {
      throw new NothingSelectedException(
          "no test in " + place.root() + " matches " + String.join(" ", patterns));
    }
    return List.copyOf(names);
  }
}
