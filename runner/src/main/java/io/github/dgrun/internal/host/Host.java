package io.github.dgrun.internal.host;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.engine.History;
import io.github.dgrun.internal.engine.KeptFolders;
import io.github.dgrun.internal.engine.PassContext;
import io.github.dgrun.internal.engine.RunOptions;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.toolchain.gcc.CommandPrefixes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** What the workers of one pass share. */
final class Host {
  final HostSetup setup;
  final Consumer<Event> events;

  /** Where the files go that failed scans have read. */
  final Path kept;

  final boolean keepsWork;
  final boolean sanitizes;
  final Optional<HostedCoverage> coverage;

  /** Absent if no worker may use the probes and support builds of another. */
  final Optional<SharedBuilds> shared;

  /** Set before any test runs. */
  Optional<CommandPrefixes> prefixes = Optional.empty();

  Optional<KeptPrograms> programs = Optional.empty();

  private final Map<List<String>, Boolean> gccDrivers = new ConcurrentHashMap<>();
  private final Path scratch;
  private final AtomicInteger workers = new AtomicInteger();

  /** Starts nothing yet. */
  Host(HostSetup setup, RunOptions options, PassContext context) {
    Settings settings = options.settings();
    this.setup = setup;
    scratch = context.session().scratch().resolve(Disk.uniqueName());
    kept = KeptFolders.root(options.reports(), context.pass());
    events = context.session()::post;
    keepsWork = context.kept().isOn();
    sanitizes = !settings.texts(Schema.SANITIZE).isEmpty();
    coverage =
        settings.isOn(Schema.COVERAGE)
            ? Optional.of(new HostedCoverage(options.reports(), context.pass()))
            : Optional.empty();
    // An object with counters names the folder in which it was built.
    boolean shares = !options.shortcuts().plain() && coverage.isEmpty();
    shared =
        shares
            ? Optional.of(new SharedBuilds(Disk.createFolder(scratch.resolve("shared"))))
            : Optional.empty();
    if (shares && options.shortcuts().incremental()) {
      reuseFrom(
          context.cache(),
          Profiles.load(setup.harness().suite(), Profiles.DEFAULT).rules().ignoredVariables(),
          context.history(),
          settings.isOn(Schema.WHY));
    }
    Disk.replace(script(), StandIn.before("internal/host/worker.tcl"));
    Disk.replace(statusWrapper(), Resources.text("internal/host/status-wrapper.c"));
    Disk.deleteTree(kept);
  }

  /** Lets these tests take precompiled prefixes. That is only for a suite that tests a library. */
  void precompileFor(List<HostedTest> tests) {
    prefixes =
        shared.map(
            unused ->
                new CommandPrefixes(
                    tests.stream().map(test -> test.file().path()).distinct().toList(),
                    scratch,
                    events));
  }

  /** Lets earlier links and runs stand in where nothing that they read has changed. */
  private void reuseFrom(
      Cache cache, List<String> ignoredVariables, History history, boolean explains) {
    programs =
        Optional.of(
            new KeptPrograms(
                cache,
                scratch,
                ignoredVariables,
                test -> history.failed(test.testCase()),
                why -> events.accept(explains ? Event.info(why) : Event.trace(why))));
  }

  /** Says how much has been reused. */
  void tellOfReuse() {
    programs.ifPresent(
        kept ->
            events.accept(
                Event.info(
                    "Reused %s and %s."
                        .formatted(
                            Text.count(kept.stages.reused(), "link"),
                            Text.count(kept.reusedRuns(), "run")))));
  }

  /** Whether a command starts GCC's driver, which names the compiler proper by its full path. */
  boolean isGcc(Command command) {
    List<String> words = command.arguments();
    List<String> question =
        IntStream.range(0, words.size())
            .filter(
                index ->
                    index == 0
                        || words.get(index).startsWith("-B")
                        || words.get(index - 1).equals("-B"))
            .mapToObj(words::get)
            .toList();
    return gccDrivers.computeIfAbsent(
        Lists.concat(question, List.of("-print-prog-name=cc1")),
        key -> Processes.run(command.withArguments(key)).text().startsWith("/"));
  }

  Path script() {
    return scratch.resolve("stand-in.tcl");
  }

  Path statusWrapper() {
    return scratch.resolve("status-wrapper.c");
  }

  Path newFolder() {
    return Disk.createFolder(scratch.resolve("worker-" + workers.incrementAndGet()));
  }

  TestCase testCase(TestFile file) {
    return new TestCase(file, setup.pass());
  }

  /** What the result is called when a fault ends a driver outside its tests. */
  String aborted(DriverCall driver) {
    return "testcase '"
        + setup.harness().suite().resolve(driver.name())
        + "' aborted due to Tcl error";
  }
}
