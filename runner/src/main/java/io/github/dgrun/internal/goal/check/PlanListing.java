package io.github.dgrun.internal.goal.check;

import io.github.dgrun.internal.engine.SuiteFormat;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.LeftOut;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.TestPart;
import io.github.dgrun.internal.support.Text;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** For {@code --list}: says what a run would do with each file, in place of the reports. */
final class PlanListing implements Consumer<Event> {
  private final Consumer<Event> notices;
  private boolean complete;

  PlanListing(Consumer<Event> notices) {
    this.notices = notices;
  }

  static <T extends TestPart> Event of(
      Pass pass, List<T> parts, Function<T, SuiteFormat.Intent> intents) {
    StringBuilder text = new StringBuilder();
    for (T part : parts) {
      SuiteFormat.Intent intent = intents.apply(part);
      String remark = intent.remark().isEmpty() ? "" : "  (" + intent.remark() + ")";
      text.append(line(intent.verb(), part.testCase().label() + remark));
    }
    long tried = parts.stream().filter(part -> !part.isDecided()).count();
    return Event.info(
        text
            + "%s of %s would be tried on %s. None was run."
                .formatted(tried, Text.count(parts.size(), "test"), pass.name()));
  }

  @Override
  public void accept(Event event) {
    if (event instanceof Event.Omitted omitted) {
      LeftOut files = omitted.files();
      for (String name : files.names()) {
        notices.accept(Event.info(line("left out", name + "  (" + files.rule() + ")")));
      }
    } else if (event instanceof Event.RunFinished finished) {
      complete = finished.cutShort().isEmpty();
    }
    notices.accept(event);
  }

  /** That no test passed is no fault of a listing. */
  Outcome outcome(Outcome plain) {
    return complete ? Outcome.passed("no test was run") : plain;
  }

  private static String line(String what, String text) {
    return "%-10s  %s\n".formatted(what, text.replaceAll("\\p{Cc}", "\uFFFD"));
  }
}
