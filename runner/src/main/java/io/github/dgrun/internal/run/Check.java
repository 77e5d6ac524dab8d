package io.github.dgrun.internal.run;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.Disk;
import io.github.dgrun.internal.loop.EditLoop;
import io.github.dgrun.internal.loop.LastFailures;
import io.github.dgrun.internal.plan.Plan;
import io.github.dgrun.internal.plan.Planner;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.profile.Profile;
import io.github.dgrun.internal.report.ConsoleReport;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.result.Event;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.result.TestReport;
import io.github.dgrun.internal.shard.Split;
import io.github.dgrun.internal.suite.Suite;
import io.github.dgrun.internal.suite.TestFile;
import io.github.dgrun.internal.suite.TestLists;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.toolchain.Job;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The goals {@code check} and {@code check-compile}. */
public final class Check {
  private final CheckSettings settings;
  private final Passes passes;
  private final Split split;
  private final Session session;
  private final EditLoop loop;
  private final PermutationCheck permutations = new PermutationCheck();
  private Gathering gathering = new Gathering(List.of());

  private Check(
      CheckSettings settings, Passes passes, Split split, Session session, EditLoop loop) {
    this.settings = settings;
    this.passes = passes;
    this.split = split;
    this.session = session;
    this.loop = loop;
  }

  public static Outcome run(CheckSettings settings, Frontend frontend) {
    try {
      return start(settings, frontend);
    } catch (CannotRunException e) {
      if (!settings.loop().list()) {
        OutputFolder.withdrawReports(settings.shards().reportsOr(settings.suite().output()));
      }
      throw e;
    }
  }

  private static Outcome start(CheckSettings settings, Frontend frontend) {
    SuiteSettings place = settings.suite();
    Passes passes = new Passes(place, settings.targets());
    Profile profile = passes.profile();
    Suite suite = settings.selection().scan(place.root(), profile.layout(), place.output());
    List<Event> leftOut = new ArrayList<>();
    List<TestFile> tests;
    try {
      List<TestFile> asked =
          settings
              .selection()
              .choose(
                  suite,
                  new TestLists(place.output()),
                  files -> leftOut.add(new Event.Omitted(files)));
      tests =
          settings.loop().rerunFailed()
              ? LastFailures.among(asked, place.output(), leftOut::add)
              : asked;
    } catch (CannotRunException e) {
      for (Event event : leftOut) {
        Event told = event instanceof Event.Omitted omitted ? omitted.asNotice() : event;
        frontend.screen().info(ConsoleReport.printable(((Event.Notice) told).text()));
      }
      throw e;
    }
    List<Variation> variations = passes.variations(tests);
    Event.RunStarted run =
        new Event.RunStarted(
            profile.name(),
            place.root(),
            settings.shards().reportsOr(place.output()),
            variations.stream().map(Variation::name).toList());
    Split split =
        new Split(
            settings.shards(), place.root(), tests, settings.depth() + " " + settings.tools());
    EditLoop loop = new EditLoop(settings.loop(), settings.depth(), run, frontend);
    return loop.outcome(
        Session.run(
            run,
            loop::reports,
            session -> {
              leftOut.forEach(session::post);
              passes.notices(tests).forEach(session::post);
              Check check = new Check(settings, passes, split, session, loop);
              variations.forEach(variation -> check.run(variation, passes.tests(variation, tests)));
              loop.finish(session::post);
            }));
  }

  private void run(Variation variation, List<TestFile> tests) {
    Path scratch = session.scratch().resolve(Disk.uniqueName());
    ToolchainContext context =
        new ToolchainContext(
            passes.profile(variation),
            settings.suite().root(),
            variation,
            scratch,
            settings.speed(),
            session.cache(),
            session::post);
    Workers workers = new Workers(session, settings.jobs());
    try (Toolchains toolchains = new Toolchains(context, settings.tools())) {
      // Each compiler is tried first, so that one that cannot start ends the run at once.
      List<Target> targets =
          tests.stream()
              .map(TestFile::language)
              .distinct()
              .sorted()
              .map(toolchains::target)
              .toList();
      List<Plan> all = new Planning(context, toolchains, settings.depth()).plan(tests, workers);
      List<Plan> plans = split.own(variation, all, session::post);
      gathering = new Gathering(plans);
      permutations.start(variation);
      session.post(
          new Event.VariationStarted(
              variation.name(),
              targets.get(0).triplet(),
              variation.board().isNative(),
              gathering.tests()));
      if (!loop.listed(variation.name(), plans)) {
        runAll(plans, context, toolchains, workers);
        permutations.summary().ifPresent(session::post);
      }
    } finally {
      Disk.deleteTree(scratch);
    }
  }

  private void runAll(
      List<Plan> plans, ToolchainContext context, Toolchains toolchains, Workers workers) {
    TestRunner runner = new TestRunner(context, toolchains);
    Function<Plan, TestReport> tries = loop.runner(context, toolchains::target, runner::run);
    List<TestPlan> tests = new ArrayList<>();
    for (Plan plan : plans) {
      if (plan instanceof TestPlan test) {
        tests.add(test);
      } else {
        report(tries.apply(plan));
      }
    }
    if (settings.speed().incremental()) {
      Reuse reuse = Reuse.among(tests, runner, workers);
      reuse.reused().forEach(this::report);
      session.post(Event.info(reuse.summary()));
      tests = reuse.toRun();
    }
    try {
      workers.forEach(
          Schedule.of(tests, runner.history(), toolchains, workers.count()),
          job -> perform(job, tries));
    } finally {
      runner.history().save();
    }
  }

  private void perform(Job job, Function<Plan, TestReport> tries) {
    if (job instanceof Job.Test test) {
      report(tries.apply(test.plan()));
    } else if (job instanceof Job.Chore chore) {
      chore.work().run();
    }
  }

  private void report(TestReport report) {
    if (settings.depth() == Planner.Depth.COMPILE_ONLY) {
      report.steps().stream()
          .filter(step -> !step.output().isBlank() && !report.verdict().isUnexpected())
          .forEach(
              step ->
                  session.post(
                      Event.info(report.name() + ":\n" + step.output().indent(2).stripTrailing())));
    }
    gathering
        .add(report)
        .map(permutations::check)
        .map(loop::settle)
        .map(Event.TestFinished::new)
        .ifPresent(session::post);
  }
}
