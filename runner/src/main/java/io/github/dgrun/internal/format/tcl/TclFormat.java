package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.engine.PassContext;
import io.github.dgrun.internal.engine.RunOptions;
import io.github.dgrun.internal.engine.SuiteFormat;
import io.github.dgrun.internal.model.Pass;
import java.nio.file.Path;
import java.util.List;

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
    return context.workers().map(List.of(host), one -> find(one, context)).get(0);
  }

  /** Only the suite's Tcl, once it is loaded, can say how its work may be split. */
  private Tests<HostedTest> find(Host host, PassContext context) {
    Worker first = new Worker(host, Worker.Job.DRIVERS, false);
    try {
      if (first.split() != Worker.Split.FILES) {
        return new WholeDrivers(host, first, search, options, context);
      }
    } catch (RuntimeException e) {
      first.close();
      throw e;
    }
    first.close();
    try {
      return new OfferedTests(search.find(host), options, context);
    } catch (RuntimeException e) {
      host.dropHeadStart();
      throw e;
    }
  }
}
