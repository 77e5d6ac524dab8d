package io.github.dgrun.internal.loop;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.Text;
import io.github.dgrun.internal.bless.Blesser;
import io.github.dgrun.internal.known.KnownFailures;
import io.github.dgrun.internal.plan.Plan;
import io.github.dgrun.internal.plan.Planner;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.report.Reports;
import io.github.dgrun.internal.result.Event;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.result.TestReport;
import io.github.dgrun.internal.suite.Language;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.toolchain.Observer;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;

/** One run's tries, marks and count of failures. Many threads use it at once. */
public final class EditLoop {
  private final LoopSettings settings;
  private final Event.RunStarted run;
  private final Frontend frontend;
  private final Optional<KnownFailures> known;
  private final AtomicInteger failures = new AtomicInteger();
  private volatile boolean stopped;
  private boolean complete;

  public EditLoop(
      LoopSettings settings, Planner.Depth depth, Event.RunStarted run, Frontend frontend) {
    this.settings = settings;
    this.run = run;
    this.frontend = frontend;
    if (settings.bless() && depth == Planner.Depth.COMPILE_ONLY) {
      throw new CannotRunException(
          "only check can bless: check-compile does not see all that happens");
    } else if (settings.bless() && run.variations().size() > 1) {
      throw new CannotRunException("bless on one variation at a time: each would undo the others");
    }
    KnownFailures.Mode mode =
        settings.updateKnownFailures() ? KnownFailures.Mode.UPDATE : KnownFailures.Mode.READ;
    known =
        Optional.ofNullable(settings.knownFailures())
            .map(
                file ->
                    new KnownFailures(
                        file.toAbsolutePath(),
                        mode,
                        run.name(),
                        run.variations(),
                        depth,
                        LocalDate.now(ZoneId.systemDefault())));
  }

  /** Opens the reports. A run that only lists tests leaves the last run's files as they are. */
  public List<Consumer<Event>> reports() {
    return settings.list()
        ? List.of(event -> Listing.notice(event, frontend.screen()))
        : Reports.open(run, frontend);
  }

  /** Lists the plans, if the user asks for that in place of running them. */
  public boolean listed(String variation, List<Plan> plans) {
    if (settings.list()) {
      Listing.show(variation, plans, frontend.screen());
    }
    return settings.list();
  }

  /** How one variation's tests are run, given how to make one try. */
  public Function<Plan, TestReport> runner(
      ToolchainContext context, Function<Language, Target> targets, Blesser.Runner once) {
    KeptFolders folders = new KeptFolders(settings.keep(), run.output(), context);
    Blesser.Runner marked = (plan, observer) -> mark(folders.around(once, plan, observer));
    Optional<Blesser> blesser =
        settings.bless() ? Optional.of(new Blesser(context, targets, marked)) : Optional.empty();
    return plan -> {
      stopAtLimit();
      if (!(plan instanceof TestPlan test)) {
        return once.run(plan, Observer.NONE);
      } else if (blesser.isPresent()) {
        return blesser.get().run(test);
      }
      Tries tries = new Tries(settings, () -> marked.run(plan, Observer.NONE));
      TestReport report = tries.run();
      if (settings.repeat() > 1 && report.failed()) {
        context
            .events()
            .accept(
                Event.info(
                    "%s failed on run %s of %s."
                        .formatted(report.name(), tries.runs(), settings.repeat())));
      }
      return report;
    };
  }

  /** Asked before each test, so that a run whose last test reaches the limit is complete. */
  private void stopAtLimit() {
    Integer limit = settings.maxFailures();
    if (limit != null && failures.get() >= limit) {
      stopped = true;
      throw new CannotRunException(
          "it was stopped after " + Text.count(failures.get(), "failed test"));
    }
  }

  private TestReport mark(TestReport report) {
    return known.map(manifests -> manifests.mark(report)).orElse(report);
  }

  /** Takes each test's last report, and gives the one to show. */
  public TestReport settle(TestReport report) {
    TestReport settled = known.map(manifests -> manifests.settle(mark(report))).orElse(report);
    if (settled.failed()) {
      failures.incrementAndGet();
    }
    return settled;
  }

  /** Follows the last test of a complete run. */
  public void finish(Consumer<Event> events) {
    complete = true;
    if (!settings.list()) {
      known.ifPresent(manifests -> manifests.finish(events));
    }
  }

  /** The run's outcome, given what its results alone say. */
  public Outcome outcome(Outcome plain) {
    if (stopped) {
      return new Outcome(Outcome.Status.FAILED, plain.message());
    }
    return settings.list() && complete ? Outcome.passed("no test was run") : plain;
  }
}
