package io.github.dgrun.internal.goal.runtest;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.format.tcl.DriverCall;
import io.github.dgrun.internal.format.tcl.HostSetup;
import io.github.dgrun.internal.format.tcl.TclFormat;
import io.github.dgrun.internal.goal.check.Check;
import io.github.dgrun.internal.goal.check.CheckRequest;
import io.github.dgrun.internal.goal.check.Claims;
import io.github.dgrun.internal.goal.cluster.SlurmRun;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.report.ReportFiles;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.platform.Platform;
import io.github.dgrun.internal.target.BuildTree;
import io.github.dgrun.internal.target.TargetSettings;
import io.github.dgrun.internal.target.Variations;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs what DejaGnu's arguments ask for. */
public final class Runtest {
  /** The variable that holds such arguments. */
  public static final String VARIABLE = "RUNTESTFLAGS";

  /** Who was given the arguments. */
  private enum Caller {
    /** It has settings of its own, and runs a further driver only when told to. */
    CHECK,
    /** It stands in for DejaGnu, so site files say where the suite is and every driver is meant. */
    RUNTEST
  }

  private final Caller caller;
  private final CheckRequest given;
  private final RuntestArguments arguments;
  private final Frontend frontend;
  private final Consumer<Event> notices;
  private final Path here;
  private final Site site;

  private Runtest(Caller caller, CheckRequest given, RuntestArguments arguments, Frontend front) {
    Platform.requireUnix("DejaGnu's suites and flags");
    this.caller = caller;
    this.given = given;
    this.arguments = arguments;
    here = given.settings().base().toAbsolutePath();
    int verbosity = Math.max(arguments.verbosity(), arguments.option("all").isPresent() ? 1 : 0);
    frontend = front.withVerbosity(Math.max(front.verbosity(), verbosity));
    notices = frontend.notices();
    site = readSite();
  }

  /** The goal {@code check}, with the words of {@code RUNTESTFLAGS} if there are any. */
  public static Outcome check(CheckRequest request, Frontend frontend) {
    String flags =
        request
            .settings()
            .find(Schema.RUNTEST_FLAGS)
            .or(() -> Environment.find(VARIABLE))
            .orElse("");
    if (!flags.isBlank()) {
      return new Runtest(Caller.CHECK, request, parse(flags), frontend).run();
    }
    return hostedOr(request, frontend, noted -> SlurmRun.orHere(noted, frontend));
  }

  /** Has the suite's own Tcl judge, unless a profile is to. */
  public static Outcome hostedOr(
      CheckRequest request, Frontend frontend, Function<CheckRequest, Outcome> byProfile) {
    return Hosting.of(request.settings())
        .map(hosting -> new Runtest(Caller.CHECK, request, parse(""), frontend).runHosted(hosting))
        .orElseGet(() -> byProfile.apply(request));
  }

  /** The goal {@code runtest}, whose settings all come from DejaGnu's arguments and files. */
  public static Outcome run(Settings none, RuntestArguments arguments, Frontend frontend) {
    CheckRequest defaults =
        new CheckRequest(none, TargetSettings.of(none), Depth.AS_WRITTEN, Claims.NONE);
    Runtest runtest;
    try {
      RuntestArguments all = arguments.over(parse(Environment.find(VARIABLE).orElse("")));
      runtest = new Runtest(Caller.RUNTEST, defaults, all, frontend);
    } catch (CannotRunException e) {
      ReportFiles.withdraw(none.base().resolve(arguments.option("outdir").orElse("")));
      throw e;
    }
    return runtest.run();
  }

  private static RuntestArguments parse(String flags) {
    return RuntestArguments.parse(ShellWords.split(flags));
  }

  private Site readSite() {
    Map<String, String> variables = new TreeMap<>(arguments.variables());
    for (String name : List.of("tool", "srcdir", "outdir", "objdir")) {
      arguments.option(name).ifPresent(value -> variables.put(name, value));
    }
    arguments.option("local_init").ifPresent(name -> variables.put("local_init_file", name));
    for (String role : List.of("build", "host", "target")) {
      arguments
          .option(role)
          .ifPresent(
              value -> variables.putAll(Map.of(role + "_triplet", value, role + "_alias", value)));
    }

    List<String> boards = given.targets().boards();
    Path objdir =
        Optional.ofNullable(given.targets().buildFolder())
            .orElse(Path.of(arguments.option("objdir").orElse("")));
    Site read =
        Site.read(
            Site.files(
                here,
                here.resolve(objdir),
                variables.getOrDefault("local_init_file", "site.exp"),
                Environment.all()),
            variables,
            boards.isEmpty()
                ? arguments.option("target_board").orElse("")
                : String.join(" ", boards),
            here,
            notices);
    arguments.variables().forEach(read::override);
    return read;
  }

  private Optional<String> setting(String name) {
    Optional<String> fromSite = caller == Caller.RUNTEST ? site.take(name) : Optional.empty();
    return arguments.option(name).or(() -> fromSite);
  }

  /** The given settings, with what DejaGnu's arguments and variables change. */
  private Settings settings() {
    boolean standsIn = caller == Caller.RUNTEST;
    SuiteSettings place = SuiteSettings.of(given.settings());
    Path root = setting("srcdir").map(here::resolve).orElse(standsIn ? here : place.root());
    // Under make -j, make starts a process for each job.
    List<String> jobs =
        claimsFolder().isPresent() ? List.of("1") : given.settings().texts(Schema.JOBS);
    return arguments
        .applyTo(given.settings())
        .with(
            Schema.SRCDIR,
            standsIn && Files.isDirectory(root.resolve("testsuite"))
                ? root.resolve("testsuite")
                : root)
        .with(
            Schema.OUTDIR,
            setting("outdir").map(here::resolve).orElse(standsIn ? here : place.output()))
        .with(
            Schema.TOOL, setting("tool").map(List::of).orElse(given.settings().texts(Schema.TOOL)))
        .with(Schema.JOBS, arguments.option("jobs").map(List::of).orElse(jobs));
  }

  private Optional<BuildTree> buildTree(Profile profile) {
    Optional<Path> objdir = setting("objdir").map(here::resolve);
    if (objdir.isPresent() && !Files.isDirectory(objdir.get())) {
      throw new CannotRunException("the objdir " + objdir.get() + " is not a folder");
    }
    return Variations.buildTree(given.targets(), profile)
        .or(
            () ->
                objdir
                    .or(() -> Optional.of(here).filter(folder -> caller == Caller.RUNTEST))
                    .flatMap(folder -> BuildTree.find(folder, profile.targets().buildTree())));
  }

  private Outcome run() {
    Settings settings = settings();
    try {
      settings.check(Lists.concat(List.of(Schema.JOBS), RuntestArguments.OWN), warning -> {});
      return Hosting.of(settings).map(this::runHosted).orElseGet(() -> runDrivers(settings));
    } catch (CannotRunException e) {
      CheckRequest.withdrawReports(settings);
      throw e;
    }
  }

  private Optional<Path> claimsFolder() {
    return Environment.find(Claims.VARIABLE)
        .filter(folder -> caller == Caller.RUNTEST)
        .map(here::resolve);
  }

  private Outcome runHosted(Hosting hosting) {
    Settings settings = hosting.settings();
    String tool = hosting.harness().tool();
    if (caller == Caller.CHECK) {
      // DejaGnu's is the current folder, which would pass for it from just above the suite.
      site.assume("srcdir", hosting.harness().suite().toString());
    }
    List<HostSetup> passes = new HostedPasses(hosting, arguments, site, given, here).all();
    List<DriverCall> drivers =
        new HostedDrivers(hosting.harness(), arguments, site)
            .calls(caller == Caller.RUNTEST || !settings.texts(Schema.PATTERNS).isEmpty());
    arguments.overridden().stream().map(Event::warning).forEach(notices);
    if (!arguments.ignoredOptions().isEmpty()) {
      notices.accept(Event.warning(notSupported("the command line", arguments.ignoredOptions())));
    }
    Claims claims =
        new Claims(
            claimsFolder(),
            tool + passes.stream().map(pass -> pass.pass().name()).toList(),
            SuiteSettings.outputOf(settings));
    CheckRequest request =
        new CheckRequest(
            settings,
            given.targets(),
            given.depth(),
            claims,
            List.of(
                Event.trace(
                    "Judged by the suite's own Tcl, in " + hosting.harness().suite() + ".")));
    // In a build tree the list is the build's own, and it is the driver that reads it.
    boolean obeysLists = caller == Caller.CHECK && arguments.drivers().isEmpty();
    return SlurmRun.orHere(
        request,
        frontend,
        () -> tool,
        () ->
            Check.run(
                request,
                options ->
                    new TclFormat(obeysLists ? options : options.withoutLists(), passes, drivers),
                frontend,
                cache -> {}));
  }

  private Outcome runDrivers(Settings settings) {
    Drivers drivers = new Drivers(arguments);
    SuiteSettings place = SuiteSettings.of(settings);
    Profile profile = place.loadProfile();
    Optional<BuildTree> tree = buildTree(profile);
    TargetSettings targets =
        new SiteSettings(arguments, site, profile, here)
            .over(given.targets(), tree, warning -> notices.accept(Event.warning(warning)));
    Claims claims = new Claims(claimsFolder(), profile.name() + targets.boards(), place.output());
    CheckRequest request = new CheckRequest(settings, targets, given.depth(), claims);

    Map<Driver, Driver.Context> chosen = new LinkedHashMap<>();
    for (Driver driver : drivers.all()) {
      // Each driver writes reports of the same names, so those after the first get a folder.
      Path output =
          chosen.isEmpty()
              ? place.output()
              : place.output().resolve(driver.name().replace(".exp", ""));
      Driver.Context context =
          new Driver.Context(
              request.with(settings.with(Schema.OUTDIR, output)),
              drivers.patterns(driver.name()),
              tree,
              site::takeLast,
              frontend);
      if (isToRun(driver, driver.obstacle(context), drivers)) {
        chosen.put(driver, context);
      }
    }
    nameTheRest(drivers.unsupported(place.root(), profile.name()));
    if (tree.isEmpty() && arguments.option("objdir").isPresent()) {
      notices.accept(
          Event.info(
              "The objdir is no library's build folder, so the installed library is tested."));
    }
    if (chosen.isEmpty()) {
      throw new CannotRunException("--ignore leaves no driver to run");
    }
    return chosen.entrySet().stream()
        .filter(
            driver ->
                driver.getKey() instanceof ConformanceDriver || claims.take(driver.getKey().name()))
        .flatMap(driver -> driver.getKey().run(driver.getValue()).stream())
        .max(Comparator.comparingInt(outcome -> outcome.status().exitCode()))
        .orElse(Outcome.passed("other processes ran the drivers"));
  }

  private boolean isToRun(Driver driver, Optional<String> obstacle, Drivers drivers) {
    boolean named = drivers.isNamed(driver.name());
    boolean usual = caller == Caller.RUNTEST || driver instanceof ConformanceDriver;
    boolean wanted = named || (usual && drivers.isWanted(driver.name()));
    if (named && obstacle.isPresent()) {
      throw new CannotRunException("cannot run " + driver.name() + ": " + obstacle.get());
    } else if (wanted && obstacle.isPresent()) {
      notices.accept(Event.info("Left out: " + driver.name() + " (" + obstacle.get() + ")."));
    }
    return wanted && obstacle.isEmpty();
  }

  private void nameTheRest(List<String> unsupportedDrivers) {
    arguments.overridden().stream().map(Event::warning).forEach(notices);
    Map<String, List<String>> rest = site.unused();
    rest.merge("the command line", arguments.ignoredOptions(), (a, b) -> Lists.concat(a, b));
    if (caller == Caller.RUNTEST) {
      rest.put("drivers", unsupportedDrivers);
    }
    rest.forEach(
        (origin, names) -> {
          if (!names.isEmpty()) {
            notices.accept(Event.warning(notSupported(origin, names)));
          }
        });
  }

  static String notSupported(String origin, List<String> names) {
    return origin + ": not supported, so without effect on the run: " + String.join(", ", names);
  }

  static int seconds(String name, String text) {
    if (!text.strip().matches("0*[1-9]\\d{0,8}")) {
      throw new CannotRunException(
          name + " must be a whole number of seconds above 0, not " + text);
    }
    return Integer.parseInt(text.strip());
  }
}
