package io.github.dgrun.internal.runtest;

import io.github.dgrun.internal.abi.AbiGoal;
import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.base.ShellWords;
import io.github.dgrun.internal.profile.Profile;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.run.Check;
import io.github.dgrun.internal.run.CheckSettings;
import io.github.dgrun.internal.run.Passes;
import io.github.dgrun.internal.run.SuiteSettings;
import io.github.dgrun.internal.suite.Selection;
import io.github.dgrun.internal.target.BuildTree;
import io.github.dgrun.internal.target.TargetSettings;
import io.github.dgrun.internal.target.Variations;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Runs what DejaGnu's arguments ask for. */
public final class Runtest {
  /** The variable that holds such arguments. */
  public static final String VARIABLE = "RUNTESTFLAGS";

  /** Who was given the arguments. */
  private enum Goal {
    /** It has settings of its own, and checks the ABI only when told to. */
    CHECK,
    /** It stands in for DejaGnu, so site files say where the suite is and every driver is meant. */
    RUNTEST
  }

  private final Goal goal;
  private final CheckSettings given;
  private final RuntestArguments arguments;
  private final Frontend frontend;
  private final Path here;
  private final Drivers drivers;
  private final Site site;

  private Runtest(
      Goal goal, CheckSettings given, RuntestArguments arguments, Frontend front, Path here) {
    this.goal = goal;
    this.given = given;
    this.arguments = arguments;
    this.here = here;
    int verbosity = Math.max(arguments.verbosity(), arguments.option("all").isPresent() ? 1 : 0);
    frontend = new Frontend(front.screen(), Math.max(front.verbosity(), verbosity), front.rerun());
    drivers = new Drivers(arguments);
    site = readSite();
  }

  /** The goal {@code check}, with the words of {@code RUNTESTFLAGS} if there are any. */
  public static Outcome check(
      CheckSettings settings,
      Frontend frontend,
      @Nullable String flags,
      Path here,
      BiFunction<CheckSettings, Frontend, Outcome> check) {
    return flags == null || flags.isBlank()
        ? check.apply(settings, frontend)
        : new Runtest(Goal.CHECK, settings, parse(flags), frontend, here).run(check);
  }

  /** The goal {@code runtest}. */
  public static Outcome run(CheckSettings defaults, RuntestArguments arguments, Frontend frontend) {
    RuntestArguments all = arguments.over(parse(System.getenv().getOrDefault(VARIABLE, "")));
    return new Runtest(Goal.RUNTEST, defaults, all, frontend, Path.of("").toAbsolutePath())
        .run(Check::run);
  }

  private static RuntestArguments parse(String flags) {
    return RuntestArguments.parse(ShellWords.splitSetting(flags));
  }

  private Site readSite() {
    Map<String, String> variables = new TreeMap<>(arguments.variables());
    for (String name : List.of("tool", "srcdir", "outdir", "objdir")) {
      arguments.option(name).ifPresent(value -> variables.put(name, value));
    }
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
            Site.files(here, here.resolve(objdir), System.getenv()),
            variables,
            boards.isEmpty()
                ? arguments.option("target_board").orElse("")
                : String.join(" ", boards),
            here,
            frontend.screen());
    arguments.variables().forEach(read::override);
    return read;
  }

  private Optional<String> setting(String name) {
    Optional<String> fromSite = goal == Goal.RUNTEST ? site.take(name) : Optional.empty();
    return arguments.option(name).or(() -> fromSite);
  }

  private SuiteSettings place() {
    boolean standsIn = goal == Goal.RUNTEST;
    Path root = setting("srcdir").map(here::resolve).orElse(standsIn ? here : given.suite().root());
    return new SuiteSettings(
        standsIn && Files.isDirectory(root.resolve("testsuite")) ? root.resolve("testsuite") : root,
        setting("outdir").map(here::resolve).orElse(standsIn ? here : given.suite().output()),
        setting("tool").orElse(given.suite().profile()));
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
                    .or(() -> Optional.of(here).filter(folder -> goal == Goal.RUNTEST))
                    .flatMap(folder -> BuildTree.find(folder, profile.targets().buildTree())));
  }

  private Outcome run(BiFunction<CheckSettings, Frontend, Outcome> check) {
    Screen screen = frontend.screen();
    SuiteSettings place = place();
    Profile profile = place.loadProfile();
    Optional<BuildTree> tree = buildTree(profile);
    TargetSettings targets =
        new SiteSettings(arguments, site, profile, here)
            .over(given.targets(), tree, screen::warning);
    AbiDriver abi =
        new AbiDriver(
            tree,
            site.takeLast("baseline_dir").map(here::resolve),
            ShellWords.splitSetting(site.take("baseline_subdir_switch").orElse("")));
    nameTheRest(place, profile);
    if (tree.isEmpty() && arguments.option("objdir").isPresent()) {
      screen.info("The objdir is no library's build folder, so the installed library is tested.");
    }
    boolean checksAbi = checksAbi(abi);
    List<Outcome> outcomes = new ArrayList<>();
    if (drivers.isWanted(Drivers.CONFORMANCE)) {
      Selection selection = drivers.narrow(given.selection(), place, profile, screen::warning);
      CheckSettings settings =
          new CheckSettings(
              place,
              selection,
              given.tools(),
              targets,
              given.shards(),
              given.depth(),
              given.speed(),
              given.loop(),
              arguments.jobs().orElse(given.jobs()));
      outcomes.add(check.apply(settings, frontend));
    }
    if (checksAbi) {
      Path output = outcomes.isEmpty() ? place.output() : place.output().resolve(AbiGoal.SUBFOLDER);
      outcomes.addAll(
          abi.run(
              Variations.of(targets, new Passes(place, targets).profile(), place.root()),
              new SuiteSettings(place.root(), output, place.profile()),
              frontend));
    }
    return outcomes.stream()
        .max(Comparator.comparingInt(outcome -> outcome.status().exitCode()))
        .orElseThrow(() -> new CannotRunException("--ignore leaves no driver to run"));
  }

  private boolean checksAbi(AbiDriver abi) {
    Optional<String> obstacle = abi.obstacle();
    if (drivers.isNamed(Drivers.ABI) && obstacle.isPresent()) {
      throw new CannotRunException("cannot run " + Drivers.ABI + ": " + obstacle.get());
    }
    boolean wanted =
        drivers.isNamed(Drivers.ABI) || (goal == Goal.RUNTEST && drivers.isWanted(Drivers.ABI));
    if (wanted && obstacle.isPresent()) {
      frontend.screen().info("Left out: " + Drivers.ABI + " (" + obstacle.get() + ").");
    }
    return wanted && obstacle.isEmpty();
  }

  private void nameTheRest(SuiteSettings place, Profile profile) {
    arguments.overridden().forEach(frontend.screen()::warning);
    Map<String, List<String>> rest = site.unused();
    rest.merge("the command line", arguments.ignoredOptions(), (a, b) -> Lists.concat(a, b));
    if (goal == Goal.RUNTEST) {
      rest.put("drivers", drivers.unsupported(place.root(), profile.name()));
    }
    rest.forEach(
        (origin, names) -> {
          if (!names.isEmpty()) {
            frontend.screen().warning(notSupported(origin, names));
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
