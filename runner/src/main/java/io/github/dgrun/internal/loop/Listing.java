package io.github.dgrun.internal.loop;

import io.github.dgrun.internal.base.Text;
import io.github.dgrun.internal.plan.Plan;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.result.Event;
import io.github.dgrun.internal.suite.LeftOut;
import java.util.List;

/** Says what a run would do with each test. */
final class Listing {
  private Listing() {}

  static void show(String variation, List<Plan> plans, Screen screen) {
    for (Plan plan : plans) {
      String name = plan.test().name();
      if (plan instanceof TestPlan test) {
        print(test.action().word(), name, screen);
      } else if (plan instanceof Plan.Skipped skipped) {
        print("skip", name + "  (" + skipped.reason() + ")", screen);
      } else if (plan instanceof Plan.Invalid invalid) {
        String line = invalid.line().isPresent() ? "line " + invalid.line().getAsInt() + ": " : "";
        print("unresolved", name + "  (" + line + invalid.cause() + ")", screen);
      }
    }
    long tried = plans.stream().filter(TestPlan.class::isInstance).count();
    screen.info(
        "%s of %s would be tried on %s. None was run."
            .formatted(tried, Text.count(plans.size(), "test"), variation));
  }

  static void notice(Event event, Screen screen) {
    if (event instanceof Event.Omitted omitted) {
      LeftOut files = omitted.files();
      files.names().forEach(name -> print("left out", name + "  (" + files.rule() + ")", screen));
      notice(omitted.asNotice(), screen);
    } else if (event instanceof Event.Notice notice && notice.level() != Event.Level.TRACE) {
      notice
          .text()
          .lines()
          .forEach(notice.level() == Event.Level.WARNING ? screen::warning : screen::info);
    }
  }

  private static void print(String what, String text, Screen screen) {
    screen.info("%-10s  %s".formatted(what, text.replaceAll("\\p{Cc}", "\uFFFD")));
  }
}
