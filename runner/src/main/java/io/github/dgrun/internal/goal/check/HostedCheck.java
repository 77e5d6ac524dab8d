package io.github.dgrun.internal.goal.check;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.engine.FailureLimit;
import io.github.dgrun.internal.engine.History;
import io.github.dgrun.internal.engine.KeptFolders;
import io.github.dgrun.internal.engine.Session;
import io.github.dgrun.internal.engine.Workers;
import io.github.dgrun.internal.engine.known.KnownFailures;
import io.github.dgrun.internal.host.Backlog;
import io.github.dgrun.internal.host.DriverCall;
import io.github.dgrun.internal.host.Harness;
import io.github.dgrun.internal.host.Host;
import io.github.dgrun.internal.host.HostScheduler;
import io.github.dgrun.internal.host.HostSetup;
import io.github.dgrun.internal.host.HostedTest;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.NothingSelectedException;
import io.github.dgrun.internal.support.cache.Cache;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Has a suite's own drivers list their tests, selects among them, and has the host run them. */
public final class HostedCheck {
  private final CheckRequest request;
  private final Settings settings;
  private final Harness harness;
  private final List<HostSetup> passes;
  private final HostedSelection selection;
  private final Map<String, Long> timings;
  private final Optional<KnownFailures> known;
  private final FailureLimit limit;
  private @Nullable Split split;
  private int selected;

  /** Reads all that can be wrong, and the last run's results, before any report is opened. */
  public HostedCheck(CheckRequest request, List<HostSetup> passes, List<DriverCall> drivers) {
    this.request = request;
    this.passes = passes;
    settings = request.settings();
    harness = passes.get(0).harness();
    selection = new HostedSelection(settings, harness, drivers);
    timings = request.timings();
    known =
        KnownFailures.ofHosted(
            settings,
            harness.tool(),
            passes.stream().map(pass -> Pass.named(pass.variation())).toList());
    limit = new FailureLimit(settings.find(Schema.MAX_FAILURES).orElse(Integer.MAX_VALUE));
  }

  public Outcome run(Frontend frontend) {
    try (Cache cache = request.openCache()) {
      return run(frontend, cache);
    }
  }

  private Outcome run(Frontend frontend, Cache cache) {
    Event.RunStarted run =
        new Event.RunStarted(
            harness.tool(),
            harness.suite(),
            CheckRequest.reportFolder(settings),
            passes.stream().map(HostSetup::variation).toList());
    Consumer<Session> work =
        session -> {
          request.notices().forEach(session::post);
          session.listen(request.claims());
          passes.forEach(pass -> run(pass, session, cache));
          if (selected == 0) {
            throw new NothingSelectedException(selection.whyNone());
          }
        };
    if (settings.isOn(Schema.LIST_ONLY)) {
      PlanListing listing = new PlanListing(frontend.notices());
      return listing.outcome(Session.run(run, () -> List.of(listing), work));
    }
    return limit.outcome(
        frontend.report(run, work.andThen(session -> Check.finish(request, known, session))));
  }

  private void run(HostSetup setup, Session session, Cache cache) {
    Pass pass = Pass.named(setup.variation());

    Host host =
        new Host(
            setup,
            session.scratch().resolve(Disk.uniqueName()),
            !settings.isOn(Schema.PLAIN),
            KeptFolders.root(CheckRequest.reportFolder(settings), pass),
            session::post);
    History history = new History(cache, harness.suite(), pass);
    if (request.shortcuts().incremental() && !request.shortcuts().plain()) {
      host.reuseFrom(
          cache,
          Profiles.load(harness.suite(), Profiles.DEFAULT).rules().ignoredVariables(),
          history,
          settings.isOn(Schema.WHY));
    }
    Workers workers = new Workers(session, settings);
    // On a worker's thread, so that this one is free to notice an interrupt.
    HostedSelection.Found found =
        workers.map(List.of(host), one -> selection.find(one, session::post)).get(0);
    selected += found.tests().size();
    if (split == null) {
      split =
          new Split(
              request,
              harness.suite(),
              found.tests().stream().map(HostedTest::file).toList(),
              () -> setup.programs() + " " + setup.additions(),
              timings);
    }
    List<HostedTest> own =
        split.own(pass.name(), "", found.tests(), HostedTest::name, session::post);
    session.post(found.catalogue().start(own.size()));
    if (settings.isOn(Schema.LIST_ONLY)) {
      session.post(PlanListing.ofHosted(pass.name(), own));
      return;
    }
    // A compiler's own suite must see it read every header.
    if (Profiles.builtInNames().contains(harness.tool())) {
      host.precompileFor(own);
    }

    session.listen(history);
    new HostScheduler(found.catalogue(), history, policy(session)).run(own, workers);
    host.tellOfReuse();
  }

  private Backlog.Policy policy(Session session) {
    return new Backlog.Policy(
        test -> {
          limit.check();
          return request.claims().take(test);
        },
        report -> known.map(manifests -> manifests.mark(report)).orElse(report),
        settings.find(Schema.RETRIES).orElse(0),
        settings.find(Schema.REPEAT).orElse(1),
        report -> Check.settle(report, known, limit, session));
  }
}
