package io.github.dgrun.internal.goal.check;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.engine.Attempts;
import io.github.dgrun.internal.engine.FailureLimit;
import io.github.dgrun.internal.engine.History;
import io.github.dgrun.internal.engine.KeptFolders;
import io.github.dgrun.internal.engine.PassContext;
import io.github.dgrun.internal.engine.PermutationCheck;
import io.github.dgrun.internal.engine.RunOptions;
import io.github.dgrun.internal.engine.Scheduler;
import io.github.dgrun.internal.engine.Session;
import io.github.dgrun.internal.engine.SuiteFormat;
import io.github.dgrun.internal.engine.Workers;
import io.github.dgrun.internal.engine.known.KnownFailures;
import io.github.dgrun.internal.format.directives.DirectiveFormat;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.model.TestPart;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.NothingSelectedException;
import io.github.dgrun.internal.support.OwnFiles;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.support.process.Tracer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** One run of a suite of any format: each pass's tests are found, dealt out, tried and reported. */
public final class Check {
  private final CheckRequest request;
  private final Frontend frontend;
  private final Settings settings;
  private final SuiteFormat format;
  private final Split split;
  private final Optional<KnownFailures> known;
  private final FailureLimit limit;
  private final PermutationCheck permutations = new PermutationCheck();

  /** Reads all that can be wrong, and the last run's results, before any report is opened. */
  private Check(
      CheckRequest request,
      Frontend frontend,
      Function<RunOptions, SuiteFormat> opener,
      Consumer<Event> account) {
    this.request = request;
    this.frontend = frontend;
    settings = request.settings();
    format = opener.apply(request.options(account));
    if (settings.isOn(Schema.BLESS)
        && format.passes().stream().map(pass -> pass.withCompiler("")).distinct().count() > 1) {
      // Selectors can tell compilers apart, but not boards or flags.
      throw new CannotRunException("bless on one variation at a time: each would undo the others");
    }
    split = new Split(request.shard(), format.root(), request.timings());
    known =
        KnownFailures.of(
            settings, format.name(), format.passes(), request.depth(), format.hasDrivers());
    limit = new FailureLimit(settings.find(Schema.MAX_FAILURES).orElse(Integer.MAX_VALUE));
  }

  /** Runs a suite whose tests are judged by their directives. */
  public static Outcome run(CheckRequest request, Frontend frontend) {
    return run(request, frontend, cache -> {});
  }

  public static Outcome run(CheckRequest request, Frontend frontend, Consumer<Cache> consulted) {
    return run(request, DirectiveFormat::new, frontend, consulted);
  }

  /** As the run ends, {@code consulted} is shown the cache, which knows the files that it read. */
  public static Outcome run(
      CheckRequest request,
      Function<RunOptions, SuiteFormat> format,
      Frontend frontend,
      Consumer<Cache> consulted) {
    List<Event> account = new ArrayList<>(request.notices());
    Check check;
    try {
      check = new Check(request, frontend, format, account::add);
    } catch (CannotRunException e) {
      account.forEach(frontend.notices());
      throw e;
    }
    try (Cache cache = request.openCache()) {
      try {
        return check.run(account, cache);
      } finally {
        consulted.accept(cache);
      }
    }
  }

  private Outcome run(List<Event> account, Cache cache) {
    Event.RunStarted run =
        new Event.RunStarted(
            format.name(),
            format.root(),
            CheckRequest.reportFolder(settings),
            format.passes().stream().map(Pass::name).toList());
    Consumer<Session> work =
        session -> {
          account.forEach(session::post);
          try (format) {
            runPasses(session, cache);
          }
        };
    if (settings.isOn(Schema.LIST_ONLY)) {
      PlanListing listing = new PlanListing(frontend.notices());
      return listing.outcome(Session.run(run, () -> List.of(listing), work));
    }
    return limit.outcome(frontend.report(run, work.andThen(this::finish)));
  }

  private void runPasses(Session session, Cache cache) {
    Path reports = CheckRequest.reportFolder(settings);
    boolean listing = settings.isOn(Schema.LIST_ONLY);
    if (settings.isOn(Schema.COVERAGE) && !listing) {
      Disk.deleteTree(reports.resolve(OwnFiles.COVERAGE));
    }
    session.listen(request.claims());
    boolean anySelected = false;
    for (Pass pass : format.passes()) {
      PassContext context =
          new PassContext(
              pass,
              new Workers(session, settings),
              cache,
              new History(cache, format.root(), pass),
              listing ? KeptFolders.NONE : new KeptFolders(request.keep(), reports, pass),
              report -> known.map(manifests -> manifests.mark(report)).orElse(report));
      try (SuiteFormat.Tests<?> tests = format.find(context)) {
        anySelected |= !tests.selected().isEmpty();
        runPass(tests, context);
      }
    }
    if (!anySelected) {
      throw new NothingSelectedException("no test in " + format.root() + " is selected");
    }
  }

  private <T extends TestPart> void runPass(SuiteFormat.Tests<T> tests, PassContext context) {
    Session session = context.session();
    List<T> parts = split.own(context.pass(), tests, session::post);
    session.post(
        tests.announce(
            (int) parts.stream().map(part -> part.testCase().file()).distinct().count()));
    if (settings.isOn(Schema.LIST_ONLY)) {
      session.post(PlanListing.of(context.pass(), parts, tests::intent));
      return;
    }
    if (request.asksForReuse() && !Tracer.isPossible()) {
      session.post(Event.warning("no result is reused: " + Tracer.NEEDS));
    }
    session.listen(context.history());
    permutations.start(context.pass());
    Scheduler.Policy policy =
        new Scheduler.Policy(
            settings.find(Schema.RETRIES).orElse(0),
            settings.find(Schema.REPEAT).orElse(1),
            format.hasDrivers(),
            request.shortcuts().incremental(),
            test -> {
              frontend.screen().waitWhileSuspended();
              limit.check();
              return request.claims().take(test);
            },
            report -> settle(report, session));
    new Scheduler<>(tests, context, policy).run(parts);
    permutations.summary().ifPresent(session::post);
  }

  /** Takes a file's report through the checks that may amend it, and on to the listeners. */
  private void settle(TestReport report, Session session) {
    if (request.depth() == Depth.COMPILE_ONLY && !report.verdict().isUnexpected()) {
      report.steps().stream()
          .filter(step -> !step.output().isBlank() && !isProbe(step, report))
          .forEach(
              step ->
                  session.post(
                      Event.info(report.name() + ":\n" + step.output().indent(2).stripTrailing())));
    }
    TestReport compared = permutations.check(report);
    TestReport settled = known.map(manifests -> manifests.settle(compared)).orElse(compared);
    if (settled.isFlaky() && settings.isOn(Schema.FAIL_ON_FLAKY)) {
      settled = Attempts.failedForBeingFlaky(settled);
    }
    limit.count(settled);
    session.post(new Event.TestFinished(settled));
  }

  /** A driver makes its probes in the middle of a test. */
  private boolean isProbe(Step step, TestReport report) {
    return format.hasDrivers() && !step.command().contains(report.testCase().file().fileName());
  }

  private void finish(Session session) {
    request.claims().abandoned().stream().map(Event.TestFinished::new).forEach(session::post);
    known.ifPresent(manifests -> manifests.finish(session::post));
    if (request.claims().areShared()) {
      session.totals().markAsShard();
      request.claims().account().ifPresent(session::post);
    }
  }
}
