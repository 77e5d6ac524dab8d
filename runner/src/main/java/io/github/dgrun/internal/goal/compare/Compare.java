package io.github.dgrun.internal.goal.compare;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.report.ConsoleReport;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The goal {@code compare}. */
public final class Compare {
  private Compare() {}

  public static Outcome run(Settings settings, Frontend frontend) {
    Consumer<Event> notices = frontend.notices();
    Path oldFile = settings.path(Schema.OLD_SUM).orElseThrow();
    Path newFile = settings.path(Schema.NEW_SUM).orElseThrow();
    SumFile before = SumFile.read(oldFile);
    SumFile after = SumFile.read(newFile);
    List<Change> changes = Change.between(before, after);
    SharedCauses causes = new SharedCauses(newFile, after, changes);
    causes.lines().forEach(line -> notices.accept(Event.info(line)));
    for (Change.Kind kind : Change.Kind.values()) {
      List<Change> own =
          changes.stream()
              .filter(change -> change.kind() == kind && !causes.explains(change))
              .toList();
      if (kind == Change.Kind.GONE && after.partial().isPresent()) {
        notices.accept(Event.info("Not reached: " + Text.count(own.size(), "result")));
      } else if (!own.isEmpty()) {
        notices.accept(Event.info(kind.heading + " (" + own.size() + "):"));
        own.forEach(change -> show(change, notices));
        notices.accept(Event.info(""));
      }
    }
    Optional<String> partial = partial(newFile, after).or(() -> partial(oldFile, before));
    if (partial.isPresent()) {
      return new Outcome(Outcome.Status.NOT_RUN, partial.get());
    }
    long regressions = changes.stream().filter(Change::isRegression).count();
    String changed =
        "%s from %s to %s"
            .formatted(
                Text.count(changes.size(), "change"),
                before.lines().size(),
                Text.count(after.lines().size(), "result"));
    if (regressions > 0) {
      return new Outcome(
          Outcome.Status.FAILED,
          Text.count(regressions, "regression") + " (marked !) among " + changed);
    }
    notices.accept(Event.info("No regression: " + changed));
    return Outcome.passed("no regression");
  }

  private static Optional<String> partial(Path file, SumFile run) {
    return run.partial().map(why -> file + " is partial, so the comparison is too: " + why);
  }

  private static void show(Change change, Consumer<Event> notices) {
    String verdicts =
        Stream.of(change.before(), change.after())
            .flatMap(Optional::stream)
            .map(Enum::name)
            .collect(Collectors.joining(" -> "));
    String variation = change.variation().isEmpty() ? "" : "[" + change.variation() + "] ";
    notices.accept(
        Event.info(
            (change.isRegression() ? "! " : "  ")
                + ConsoleReport.printable(variation + verdicts + ": " + change.name())));
  }
}
