package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.engine.PassContext;
import io.github.dgrun.internal.engine.RunOptions;
import io.github.dgrun.internal.engine.SuiteFormat;
import io.github.dgrun.internal.format.directives.bless.HostedBlesser;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Mismatches;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.Disk;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What a pass of a suite with its own Tcl is like, however its work is split. */
abstract class HostedTests implements SuiteFormat.Tests<HostedTest> {
  final Host host;
  final RunOptions options;
  final PassContext context;
  final HostedBlesser blesser;
  private final Worker.Target target;

  HostedTests(Host host, Worker.Target target, RunOptions options, PassContext context) {
    this.host = host;
    this.target = target;
    this.options = options;
    this.context = context;
    blesser = new HostedBlesser(host.setup.harness().suite(), host.events);
  }

  @Override
  public List<TestFile> selected() {
    return parts().stream().map(HostedTest::file).distinct().toList();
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
    host.events.accept(new Event.Summarised(Event.Part.MACHINES, target.machines()));
    return new Event.VariationStarted(
        host.setup.pass().name(), target.triplet(), target.isNative(), tests);
  }

  /** Keeps the files that a try has made, if the user wants those of such a report. */
  HostedBlesser.Trial settle(TestReport report, Draft draft) {
    Optional<Path> folder = draft.workingFolder();
    TestReport kept = folder.map(files -> context.kept().keep(report, files)).orElse(report);
    folder.ifPresent(Disk::deleteTree);
    List<List<String>> mismatches =
        draft.mismatches().stream().map(words -> words.subList(1, words.size())).toList();
    return new HostedBlesser.Trial(context.markKnown().apply(kept), Mismatches.of(mismatches));
  }

  /** Once every worker has cleaned up: what the suite has reported outside its drivers. */
  List<TestReport> finishAfter(DriverCall last) {
    host.coverage.ifPresent(counts -> host.events.accept(counts.summary(context.pass())));
    return host.outside.finish(host, last);
  }
}
