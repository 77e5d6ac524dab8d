package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.action.Actions;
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
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the workers of one pass share. */
final class Host {
  /** These differ from one start of make, or of a worker, to the next. */
  private static final List<String> UNSTEADY =
      List.of("MAKE*", "MFLAGS", "GCC_RUNTEST_PARALLELIZE_DIR", "RUNTESTFLAGS", "DGRUN_TREE_*");

  final HostSetup setup;
  final Consumer<Event> events;

  /** Where the files go that failed scans have read. */
  final Path kept;

  final boolean keepsWork;
  final boolean sanitizes;
  final Optional<HostedCoverage> coverage;

  final Actions actions;

  /** For a worker in the user's folder, where tests see what others left and so none is reused. */
  final Actions plainActions;

  final Surroundings surroundings;
  final Outside outside = new Outside();
  final History history;
  final Cache cache;

  /** Whether headers may be precompiled. Under its own suite, a compiler must read them itself. */
  private final boolean testsLibrary;

  /** Set before any test runs. */
  Optional<CommandPrefixes> prefixes = Optional.empty();

  private final Map<List<String>, Boolean> gccDrivers = new ConcurrentHashMap<>();
  private final Path scratch;
  private final String settings;
  private final Map<String, Boolean> bearsTracer = new ConcurrentHashMap<>();
  private final AtomicInteger workers = new AtomicInteger();
  private final boolean hasSpareCore;
  private volatile boolean watchesWorkers = true;
  private final AtomicReference<@Nullable HeadStart> headStart = new AtomicReference<>();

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
    cache = context.cache();
    history = context.history();
    hasSpareCore = context.workers().count() > 1 && !settings.isOn(Schema.LIST_ONLY);
    List<String> ignored =
        Profiles.load(setup.harness().suite(), Profiles.DEFAULT).rules().ignoredVariables();
    // An object with counters names the folder in which it was built.
    Actions.Scope scope = coverage.isEmpty() ? options.shortcuts().scope() : Actions.Scope.NONE;
    actions = new Actions(cache, scratch, scope, Lists.concat(ignored, UNSTEADY));
    plainActions = new Actions(cache, scratch, Actions.Scope.NONE, List.of());
    surroundings = new Surroundings(setup.start(), scratch.resolve("around"));
    testsLibrary =
        scope != Actions.Scope.NONE && Profiles.builtInNames().contains(setup.harness().tool());
    this.settings =
        List.of(setup.words(), setup.start(), options.targets(), options.depth(), sanitizes)
            .toString();
    Disk.replace(script(), StandIn.forWorker());
    Disk.replace(statusWrapper(), Resources.text("internal/format/tcl/status-wrapper.c"));
    Disk.deleteTree(kept);
  }

  /** Lets these tests take precompiled prefixes. That is only for a suite that tests a library. */
  void precompileFor(List<HostedTest> tests) {
    if (testsLibrary && prefixes.isEmpty()) {
      List<Path> files = tests.stream().map(test -> test.file().path()).distinct().toList();
      prefixes = Optional.of(new CommandPrefixes(files, scratch, actions, events));
    }
  }

  /** Whether a worker that runs this driver is watched. Some start a debugger, say. */
  boolean watches(DriverCall driver) {
    return actions.scope() == Actions.Scope.ALL
        && watchesWorkers
        && bearsTracer.computeIfAbsent(
            driver.name(), name -> cache.find(unwatchedKey(driver)).isEmpty());
  }

  /** For this run and later ones. */
  void stopWatching(DriverCall driver) {
    bearsTracer.put(driver.name(), false);
    cache.put(unwatchedKey(driver), List.of());
  }

  /** The tracer makes a driver's search of a large suite ten times as slow. */
  void watchNoWorker() {
    watchesWorkers = false;
  }

  boolean watchesWorkers() {
    return watchesWorkers;
  }

  private String unwatchedKey(DriverCall driver) {
    return "unwatched workers " + driver.name() + setup.words();
  }

  /** What a result of these drivers rests on, beside the files that were seen to be used. */
  Map<String, String> facts(List<DriverCall> drivers) {
    return Map.of("the set-up", settings, "the choice of drivers and tests", drivers.toString());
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

  /** Gives a worker a head start in the driver that is about to be listed first. */
  void startAhead(DriverCall first) {
    dropHeadStart();
    if (hasSpareCore && actions.scope() != Actions.Scope.NONE) {
      headStart.set(new HeadStart(this, first));
    }
  }

  /** Only the first to ask gets it. */
  Optional<HeadStart> takeHeadStart() {
    return Optional.ofNullable(headStart.getAndSet(null));
  }

  void dropHeadStart() {
    takeHeadStart().ifPresent(HeadStart::close);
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

  /** A driver as a test. The ending sets apart those that are named after one driver. */
  TestCase asTest(DriverCall driver, String ending) {
    String name = driver.name();
    return testCase(
        new TestFile(
            name + ending, setup.harness().suite().resolve(name), TestFile.Kind.NORMAL, name));
  }

  /** What the result is called when a fault ends a driver outside its tests. */
  String aborted(DriverCall driver) {
    return "testcase '"
        + setup.harness().suite().resolve(driver.name())
        + "' aborted due to Tcl error";
  }
}
