package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.action.Actions;
import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.engine.PassContext;
import io.github.dgrun.internal.engine.ResultCache;
import io.github.dgrun.internal.engine.RunOptions;
import io.github.dgrun.internal.engine.SuiteFormat;
import io.github.dgrun.internal.format.directives.bless.HostedBlesser;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Mismatches;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.Disk;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** A suite that its own drivers run and its own Tcl judges. */
public final class TclFormat implements SuiteFormat {
  private final RunOptions options;
  private final List<HostSetup> setups;
  private final Harness harness;
  private final DriverSearch search;

  public TclFormat(RunOptions options, List<HostSetup> setups, List<DriverCall> drivers) {
    this.options = options;
    this.setups = setups;
    harness = setups.get(0).harness();
    search = new DriverSearch(harness, options.choice(), drivers);
  }

  @Override
  public String name() {
    return harness.tool();
  }

  @Override
  public Path root() {
    return harness.suite();
  }

  @Override
  public List<Pass> passes() {
    return setups.stream().map(HostSetup::pass).toList();
  }

  @Override
  public boolean hasDrivers() {
    return true;
  }

  @Override
  public Tests<HostedTest> find(PassContext context) {
    Host host = new Host(setups.get(passes().indexOf(context.pass())), options, context);
    // On a worker's thread, so that this one is free to notice an interrupt.
    return new OfferedTests(
        context
            .workers()
            .map(List.of(host), one -> search.find(one, context.session()::post))
            .get(0),
        context);
  }

  private final class OfferedTests implements Tests<HostedTest> {
    private final Catalogue catalogue;
    private final Host host;
    private final List<HostedTest> parts;
    private final PassContext context;
    private final WorkerPool pool;
    private final Optional<ResultCache> results;
    private final HostedBlesser blesser;

    /** The drivers whose listing has been taken for their first try. */
    private final Set<HostedTest> tried = ConcurrentHashMap.newKeySet();

    OfferedTests(DriverSearch.Found found, PassContext context) {
      this.context = context;
      catalogue = found.catalogue();
      host = catalogue.host;
      parts = found.tests();
      results =
          Optional.of(new ResultCache(host.actions, context, options.settings().isOn(Schema.WHY)))
              .filter(any -> host.actions.scope() == Actions.Scope.ALL);
      blesser = new HostedBlesser(harness.suite(), host.events);
      pool = new WorkerPool(catalogue, context.workers().count());
    }

    @Override
    public List<HostedTest> parts() {
      return parts;
    }

    @Override
    public List<TestFile> selected() {
      return parts.stream().map(HostedTest::file).distinct().toList();
    }

    @Override
    public String tools() {
      return options.depth() + " " + host.setup.programs();
    }

    @Override
    public String flags() {
      return host.setup.additions().toString();
    }

    @Override
    public Event.VariationStarted announce(int tests) {
      return catalogue.announce(tests);
    }

    @Override
    public Intent intent(HostedTest part) {
      return new Intent("offer", part.file().driver());
    }

    @Override
    public List<Runnable> arrange(List<HostedTest> waiting, Consumer<HostedTest> attempt) {
      host.precompileFor(waiting);
      return waiting.stream().<Runnable>map(test -> () -> attempt.accept(test)).toList();
    }

    @Override
    public TestReport execute(HostedTest test) {
      return options.settings().isOn(Schema.BLESS) && test.isOffered() && !test.isBlock()
          ? blesser.bless(test.file(), () -> attempt(test))
          : attempt(test).report();
    }

    private HostedBlesser.Trial attempt(HostedTest test) {
      Draft draft =
          !test.isOffered() && tried.add(test)
              ? catalogue.drivers.get(test.driver()).listed
              : pool.run(test);
      TestReport report = draft.report(test.testCase());
      if (results.isPresent() && test.isOffered()) {
        draft.account.add(host.actions.reading(List.of(test.file().path())));
        results.get().tried(test.name(), catalogue.key(test), report, draft.account);
      }
      Optional<Path> folder = draft.workingFolder();
      TestReport kept = folder.map(files -> context.kept().keep(report, files)).orElse(report);
      folder.ifPresent(Disk::deleteTree);
      return new HostedBlesser.Trial(
          context.markKnown().apply(kept), Mismatches.of(draft.mismatches()));
    }

    @Override
    public Optional<TestReport> recall(HostedTest test) {
      return results
          .filter(any -> test.isOffered())
          .flatMap(kept -> kept.recall(test.testCase(), catalogue.key(test)));
    }

    @Override
    public List<TestReport> finish() {
      pool.finish(context.workers());
      host.coverage.ifPresent(counts -> host.events.accept(counts.summary(context.pass())));
      return catalogue.afterwards();
    }

    @Override
    public void close() {
      pool.close();
    }
  }
}
