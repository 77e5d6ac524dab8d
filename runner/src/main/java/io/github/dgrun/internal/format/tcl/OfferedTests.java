package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.action.Actions;
import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.engine.PassContext;
import io.github.dgrun.internal.engine.ResultCache;
import io.github.dgrun.internal.engine.RunOptions;
import io.github.dgrun.internal.engine.SuiteFormat;
import io.github.dgrun.internal.format.directives.bless.HostedBlesser;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.Lists;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * The tests of a suite that is split by file: each is what a driver does with one that it offers.
 */
final class OfferedTests extends HostedTests {
  private final Catalogue catalogue;
  private final List<HostedTest> parts;
  private final WorkerPool pool;
  private final Optional<ResultCache> results;

  /** What a driver did while it was listed counts as its first try. */
  private final Set<HostedTest> tried = ConcurrentHashMap.newKeySet();

  private final boolean recalls;
  private final NeverKept neverKept;

  OfferedTests(DriverSearch.Found found, RunOptions options, PassContext context) {
    super(found.catalogue().host, found.catalogue().target(), options, context);
    catalogue = found.catalogue();
    parts = found.tests();
    results =
        Optional.of(new ResultCache(host.actions, context, options.settings().isOn(Schema.WHY)))
            .filter(any -> host.actions.scope() == Actions.Scope.ALL);
    recalls = results.isPresent() && !catalogue.hadResultsOutside();
    neverKept = new NeverKept(host.cache, host.setup.harness().suite(), context.pass());
    pool = new WorkerPool(catalogue, context.workers().count());
  }

  @Override
  public List<HostedTest> parts() {
    return parts;
  }

  @Override
  public SuiteFormat.Intent intent(HostedTest part) {
    return new SuiteFormat.Intent("offer", part.file().driver());
  }

  @Override
  public List<Runnable> arrange(List<HostedTest> waiting, Consumer<HostedTest> attempt) {
    host.precompileFor(waiting);
    if (results.isPresent()
        && parts.size() >= NeverKept.LARGE_SUITE
        && waiting.stream().allMatch(neverKept::has)) {
      host.watchNoWorker();
    }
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
        tried.add(test) && !test.isOffered()
            ? catalogue.drivers.get(test.driver()).listed
            : pool.run(test);
    TestReport report = draft.report(test.testCase());
    if (results.isPresent() && test.isOffered()) {
      draft.account.add(host.actions.reading(List.of(test.file().path())));
      neverKept.note(test, report, draft.account);
      results.get().tried(test.name(), catalogue.key(test), report, draft.account);
    }
    return settle(report, draft);
  }

  @Override
  public Optional<TestReport> recall(HostedTest test) {
    return results
        .filter(any -> recalls && test.isOffered())
        .flatMap(kept -> kept.recall(test.testCase(), catalogue.key(test)));
  }

  @Override
  public List<TestReport> finish() {
    pool.finish(context.workers());
    List<TestReport> outside =
        Lists.concat(
            catalogue.afterwards(),
            finishAfter(catalogue.drivers.get(catalogue.drivers.size() - 1).call));
    if (results.isPresent() && (!outside.isEmpty() || tried.containsAll(catalogue.tests()))) {
      catalogue.noteResultsOutside(!outside.isEmpty());
    }
    return outside;
  }

  @Override
  public void close() {
    neverKept.save();
    host.dropHeadStart();
    pool.close();
  }
}
