package io.github.dgrun.internal.run;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.Disk;
import io.github.dgrun.internal.cache.Cache;
import io.github.dgrun.internal.plan.Plan;
import io.github.dgrun.internal.plan.Planner;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.profile.Profile;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.result.Event;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.result.TestReport;
import io.github.dgrun.internal.suite.Suite;
import io.github.dgrun.internal.suite.TestFile;
import io.github.dgrun.internal.suite.TestLists;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.toolchain.Job;
import io.github.dgrun.internal.toolchain.Toolchain;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The goals {@code check} and {@code check-compile}. */
public final class Check {
  private final CheckSettings settings;
  private final Passes passes;
  private final Session session;
  private final Cache cache = new Cache();

  private Check(CheckSettings settings, Passes passes, Session session) {
    this.settings = settings;
    this.passes = passes;
    this.session = session;
  }

  public static Outcome run(CheckSettings settings, Frontend frontend) {
    SuiteSettings place = settings.suite();
    Passes passes = new Passes(place, settings.targets());
    Profile profile = passes.profile();
    Suite suite = Suite.scan(place.root(), profile.layout(), place.output());
    List<String> leftOut = new ArrayList<>();
    List<TestFile> tests;
    try {
      tests = settings.selection().select(suite, new TestLists(place.output()), leftOut::add);
    } catch (CannotRunException e) {
      leftOut.forEach(frontend.screen()::info);
      throw e;
    }
    List<Variation> variations = passes.variations(tests);
    return Session.run(
        new Event.RunStarted(
            profile.name(),
            place.root(),
            place.output(),
            variations.stream().map(Variation::name).toList()),
        frontend,
        session -> {
          leftOut.forEach(sentence -> session.post(Event.info(sentence)));
          Check check = new Check(settings, passes, session);
          variations.forEach(variation -> check.run(variation, passes.tests(variation, tests)));
        });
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
            cache,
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
      List<Plan> plans = new Planning(context, toolchains, settings.depth()).plan(tests, workers);
      session.post(
          new Event.VariationStarted(
              variation.name(),
              targets.get(0).triplet(),
              variation.board().isNative(),
              plans.size()));
      TestRunner runner = new TestRunner(context, toolchains);
      Map<Toolchain, List<TestPlan>> work = new LinkedHashMap<>();
      for (Plan plan : plans) {
        if (plan instanceof TestPlan test) {
          work.computeIfAbsent(toolchains.of(test.test().language()), key -> new ArrayList<>())
              .add(test);
        } else {
          report(runner.run(plan));
        }
      }
      List<Job> jobs = new ArrayList<>();
      work.forEach((toolchain, own) -> jobs.addAll(toolchain.arrange(own, settings.jobs())));
      workers.forEach(jobs, job -> perform(job, runner));
    } finally {
      Disk.deleteTree(scratch);
    }
  }

  private void perform(Job job, TestRunner runner) {
    if (job instanceof Job.Test test) {
      report(runner.run(test.plan()));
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
    session.post(new Event.TestFinished(report));
  }
}
