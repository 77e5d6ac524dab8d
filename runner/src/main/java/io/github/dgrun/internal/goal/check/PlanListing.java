package io.github.dgrun.internal.goal.check;

import io.github.dgrun.internal.host.HostedTest;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.LeftOut;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.plan.Plan;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.support.Text;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** For {@code --list}: says what a run would do with each file, in place of the reports. */
final class PlanListing implements Consumer<Event> {
  private final Consumer<Event> notices;
  private boolean complete;

  PlanListing(Consumer<Event> notices) {
    this.notices = notices;
  }

  static Event of(String pass, List<Plan> plans) {
    StringBuilder text = new StringBuilder();
    for (Plan plan : plans) {
      String name = plan.test().name();
      if (plan instanceof TestPlan test) {
        text.append(line(test.action().word(), name));
      } else if (plan instanceof Plan.Skipped skipped) {
        text.append(line("skip", name + "  (" + skipped.reason() + ")"));
      } else if (plan instanceof Plan.Invalid invalid) {
        String line = invalid.line().isPresent() ? "line " + invalid.line().getAsInt() + ": " : "";
        text.append(line("unresolved", name + "  (" + line + invalid.cause() + ")"));
      }
    }
    long tried = plans.stream().filter(TestPlan.class::isInstance).count();
    return Event.info(
        text
            + "%s of %s would be tried on %s. None was run."
                .formatted(tried, Text.count(plans.size(), "test"), pass));
  }

  static Event ofHosted(String pass, List<HostedTest> tests) {
    return Event.info(
        tests.stream()
                .map(test -> line("offer", test.name() + "  (" + test.file().driver() + ")"))
                .collect(Collectors.joining())
            + "%s would be offered to the drivers on %s."
                .formatted(Text.count(tests.size(), "test"), pass));
  }

  @Override
  public void accept(Event event) {
    if (event instanceof Event.Omitted omitted) {
      LeftOut files = omitted.files();
      files
          .names()
          .forEach(
              name ->
                  notices.accept(Event.info(line("left out", name + "  (" + files.rule() + ")"))));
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
