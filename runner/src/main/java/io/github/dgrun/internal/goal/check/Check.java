package io.github.dgrun.internal.goal.check;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.discovery.Selection;
import io.github.dgrun.internal.discovery.Suite;
import io.github.dgrun.internal.discovery.TestLists;
import io.github.dgrun.internal.engine.Executor;
import io.github.dgrun.internal.engine.FailureLimit;
import io.github.dgrun.internal.engine.History;
import io.github.dgrun.internal.engine.KeptFolders;
import io.github.dgrun.internal.engine.PassList;
import io.github.dgrun.internal.engine.PermutationCheck;
import io.github.dgrun.internal.engine.Planning;
import io.github.dgrun.internal.engine.Repeats;
import io.github.dgrun.internal.engine.ResultCache;
import io.github.dgrun.internal.engine.Retries;
import io.github.dgrun.internal.engine.Scheduler;
import io.github.dgrun.internal.engine.Session;
import io.github.dgrun.internal.engine.TestBed;
import io.github.dgrun.internal.engine.ToolSettings;
import io.github.dgrun.internal.engine.Workers;
import io.github.dgrun.internal.engine.known.KnownFailures;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.plan.Plan;
import io.github.dgrun.internal.plan.Planner;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.OwnFiles;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.target.CompilerChoice;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.gcc.CoverageCounts;
import io.github.dgrun.internal.toolchain.javac.Debugger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Selects the tests, and for each pass plans them and hands them to the engine. */
public final class Check {
  private final CheckRequest request;
  private final Settings settings;
  private final SuiteSettings place;
  private final PassList passes;
  private final List<TestFile> tests;
  private final List<Variation> variations;
  private final Split split;
  private final Optional<KnownFailures> known;
  private final FailureLimit limit;
  private final BuildToolFiles toolFiles;
  private final PermutationCheck permutations = new PermutationCheck();

  /** Reads all that can be wrong, and the last run's results, before any report is opened. */
  private Check(CheckRequest request, Consumer<Event> account) {
    this.request = request;
    settings = request.settings();
    place = SuiteSettings.of(settings);
    List<CompilerChoice> compilers = CompilerChoice.several(settings);
    ToolSettings tools =
        ToolSettings.of(compilers.isEmpty() ? settings : compilers.get(0).narrow(settings));
    passes = new PassList(place, request.targets(), compilers);
    Selection selection =
        Selection.of(
            settings.isOn(Schema.INTERACTIVE) ? TestFile.Kind.INTERACTIVE : TestFile.Kind.NORMAL,
            settings);
    Suite suite = selection.scan(place.root(), passes.profile().layout(), place.output());
    List<TestFile> asked = selection.select(suite, new TestLists(place.output()), account);
    tests =
        settings.isOn(Schema.RERUN_FAILED)
            ? LastFailures.among(asked, place.output(), account)
            : asked;
    Debugger.requireOneTest(settings, tests);
    variations = passes.variations(tests);
    passes.notices(tests).forEach(account);
    if (settings.isOn(Schema.BLESS)) {
      Blessing.requireOnePlace(variations);
    }
    split =
        new Split(
            request,
            place.root(),
            tests,
            () -> request.depth() + " " + tools + (compilers.isEmpty() ? "" : compilers),
            request.timings());
    known =
        KnownFailures.of(
            settings,
            passes.profile().name(),
            variations.stream().map(Variation::pass).toList(),
            request.depth());
    toolFiles = new BuildToolFiles(settings, tests);
    limit = new FailureLimit(settings.find(Schema.MAX_FAILURES).orElse(Integer.MAX_VALUE));
  }

  public static Outcome run(CheckRequest request, Frontend frontend) {
    return run(request, frontend, cache -> {});
  }

  /** As the run ends, {@code consulted} is shown the cache, which knows the files that it read. */
  public static Outcome run(CheckRequest request, Frontend frontend, Consumer<Cache> consulted) {
    List<Event> account = new ArrayList<>(request.notices());
    Check check;
    try {
      check = new Check(request, account::add);
    } catch (CannotRunException e) {
      account.forEach(frontend.notices());
      throw e;
    }
    try (Cache cache = request.openCache()) {
      try {
        return check.run(account, frontend, cache);
      } finally {
        consulted.accept(cache);
      }
    }
  }

  private Outcome run(List<Event> account, Frontend frontend, Cache cache) {
    Event.RunStarted run =
        new Event.RunStarted(
            passes.profile().name(),
            place.root(),
            CheckRequest.reportFolder(settings),
            variations.stream().map(Variation::name).toList());
    Consumer<Session> work =
        session -> {
          account.forEach(session::post);
          session.listen(toolFiles);
          session.listen(request.claims());
          if (settings.isOn(Schema.COVERAGE) && !settings.isOn(Schema.LIST_ONLY)) {
            Disk.deleteTree(run.output().resolve(OwnFiles.COVERAGE));
          }
          try (Blessing blessing =
              new Blessing(
                  variations,
                  passes,
                  variation -> open(variation, session, cache),
                  this::withKnownFailures)) {
            variations.forEach(variation -> plan(variation, session, cache, blessing));
          }
          toolFiles.write();
        };
    if (settings.isOn(Schema.LIST_ONLY)) {
      PlanListing listing = new PlanListing(frontend.notices());
      return listing.outcome(Session.run(run, () -> List.of(listing), work));
    }
    return limit.outcome(
        frontend.report(run, work.andThen(session -> finish(request, known, session))));
  }

  private TestBed open(Variation variation, Session session, Cache cache) {
    return new TestBed(
        session
            .context(
                Disk.uniqueName(),
                passes.profile(variation),
                place.root(),
                variation,
                request.shortcuts())
            .with(cache),
        ToolSettings.of(settings, variation));
  }

  private void plan(Variation variation, Session session, Cache cache, Blessing blessing) {
    Workers workers = new Workers(session, settings);
    List<TestFile> files = passes.tests(variation, tests);
    try (TestBed bed = open(variation, session, cache)) {
      Planning planning = bed.planning(request.depth());
      List<Plan> plans = split.own(variation, planning.plan(files, workers), session::post);
      toolFiles.add(plans, bed);
      Language first = files.stream().map(TestFile::language).sorted().findFirst().orElseThrow();
      session.post(
          new Event.VariationStarted(
              variation.name(),
              bed.target(first).triplet(),
              variation.board().isNative(),
              (int) plans.stream().map(Plan::test).distinct().count()));
      if (settings.isOn(Schema.LIST_ONLY)) {
        session.post(PlanListing.of(variation.name(), plans));
      } else {
        execute(plans, bed, planning, blessing, workers);
      }
    }
  }

  private void execute(
      List<Plan> plans, TestBed bed, Planning planning, Blessing blessing, Workers workers) {
    Session session = workers.session();
    History history = new History(bed.context());
    session.listen(history);
    permutations.start(bed.context().variation().pass());
    new Scheduler(
            bed,
            history,
            executor(bed, planning, blessing, history),
            report -> finish(report, session))
        .run(plans, request.claims()::take, workers);
    permutations.summary().ifPresent(session::post);
    if (settings.isOn(Schema.COVERAGE)) {
      CoverageCounts.keep(bed.context(), CheckRequest.reportFolder(settings));
    }
  }

  /** The executor, in its decorators from the innermost outwards. */
  private Executor executor(TestBed bed, Planning planning, Blessing blessing, History history) {
    ToolchainContext context = bed.context();
    Executor executor =
        bed.executor(
            new KeptFolders(
                request.keep(), CheckRequest.reportFolder(settings), context.variation().pass()));
    executor = withKnownFailures(executor);
    if (settings.isOn(Schema.BLESS)) {
      executor = blessing.around(executor, bed, planning);
    }
    executor = new Retries(executor, settings.find(Schema.RETRIES).orElse(0));
    executor = new Repeats(executor, settings.find(Schema.REPEAT).orElse(1), context.events());
    executor = limit.around(executor);
    return context.shortcuts().incremental()
        ? new ResultCache(executor, bed, history, settings.isOn(Schema.WHY))
        : executor;
  }

  private Executor withKnownFailures(Executor executor) {
    return known.map(manifests -> manifests.around(executor)).orElse(executor);
  }

  /** Takes a file's report through the checks that may amend it, and on to the listeners. */
  private void finish(TestReport report, Session session) {
    if (request.depth() == Planner.Depth.COMPILE_ONLY && !report.verdict().isUnexpected()) {
      report.steps().stream()
          .filter(step -> !step.output().isBlank())
          .forEach(
              step ->
                  session.post(
                      Event.info(report.name() + ":\n" + step.output().indent(2).stripTrailing())));
    }
    settle(permutations.check(report), known, limit, session);
  }

  static void settle(
      TestReport report, Optional<KnownFailures> known, FailureLimit limit, Session session) {
    TestReport settled = known.map(manifests -> manifests.settle(report)).orElse(report);
    limit.count(settled);
    session.post(new Event.TestFinished(settled));
  }

  static void finish(CheckRequest request, Optional<KnownFailures> known, Session session) {
    request.claims().abandoned().stream().map(Event.TestFinished::new).forEach(session::post);
    known.ifPresent(manifests -> manifests.finish(session::post));
    if (request.claims().areShared()) {
      session.totals().markAsShard();
      request.claims().account().ifPresent(session::post);
    }
  }
}
