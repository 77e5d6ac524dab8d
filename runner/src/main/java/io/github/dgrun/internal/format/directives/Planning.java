package io.github.dgrun.internal.format.directives;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.config.profile.NativeRules;
import io.github.dgrun.internal.engine.Faults;
import io.github.dgrun.internal.engine.Workers;
import io.github.dgrun.internal.format.directives.plan.Directives;
import io.github.dgrun.internal.format.directives.plan.Planner;
import io.github.dgrun.internal.format.directives.plan.SetUpDirective;
import io.github.dgrun.internal.format.directives.plan.Standards;
import io.github.dgrun.internal.format.directives.scan.DirectiveScanner;
import io.github.dgrun.internal.model.Condition;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Language.Trait;
import io.github.dgrun.internal.model.LeftOut;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import io.github.dgrun.internal.toolchain.ScanCommands;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.TestSource;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads and plans the selected tests for one variation. */
public final class Planning {
  private record Planned(List<Plan> plans, boolean hasDirectives, List<Path> namedSources) {}

  private final ToolchainContext context;
  private final Toolchains toolchains;
  private final Planner planner;
  private final Standards standards;

  Planning(ToolchainContext context, Toolchains toolchains, Depth depth) {
    this.context = context;
    this.toolchains = toolchains;
    planner = new Planner(context.profile(), depth, ScanCommands::parse);
    Consumer<String> warnings = warning -> context.events().accept(Event.warning(warning));
    standards =
        withGivenStandard(
            Standards.of(
                context.profile().targets().standards(),
                context.suite(),
                Environment.all(),
                warnings),
            warnings);
  }

  /** A {@code -std} among the run's flags would lose to the one that each test is given. */
  private Standards withGivenStandard(Standards chosen, Consumer<String> warnings) {
    if (chosen.isOff()) {
      return chosen;
    }
    NativeRules rules = context.profile().natives();
    Optional<String> given = standardIn(toolchains.givenCxxFlags());
    if (given.isPresent() && context.profile().rules().strictness() == Strictness.STRICT) {
      warnings.accept(given.get() + " is used in place of the standards of [standards]");
      return Standards.NONE;
    }
    given
        .or(() -> standardIn(context.expand(Lists.concat(rules.flags(), rules.cxxFlags()))))
        .ifPresent(
            flag -> warnings.accept(flag + " has no effect: [standards] gives each test its own"));
    return chosen;
  }

  private static Optional<String> standardIn(List<String> flags) {
    return flags.stream()
        .filter(flag -> flag.matches("--?std=\\w+\\+\\+.*|-ansi"))
        .reduce((a, b) -> b);
  }

  /** A plan for each test, but for those that are left out, of which the user is told. */
  public List<Plan> plan(List<TestFile> tests, Workers workers) {
    // Each compiler is tried first, so that one that cannot start ends the run at once.
    tests.stream().map(TestFile::language).distinct().sorted().forEach(toolchains::target);
    refuseUnfitTarget(tests);
    Map<String, Queue<TestFile>> leftOut = new ConcurrentHashMap<>();
    List<Planned> planned =
        workers
            .map(
                tests,
                test ->
                    Faults.contain(
                        caseOf(test),
                        () -> read(test, leftOut),
                        invalid -> Optional.of(new Planned(List.of(invalid), true, List.of()))))
            .stream()
            .flatMap(Optional::stream)
            .toList();
    new TreeMap<>(leftOut)
        .forEach((need, lacking) -> tell(lacking.stream(), "test", "the target lacks " + need));
    Set<Path> parts =
        planned.stream().flatMap(test -> test.namedSources().stream()).collect(Collectors.toSet());
    Predicate<Planned> isPart =
        test -> !test.hasDirectives() && parts.contains(test.plans().get(0).test().path());
    tell(
        planned.stream().filter(isPart).map(test -> test.plans().get(0).test()),
        "file",
        "named by dg-additional-sources, with no directive of its own");
    return planned.stream().filter(isPart.negate()).flatMap(test -> test.plans().stream()).toList();
  }

  private void refuseUnfitTarget(List<TestFile> tests) {
    Optional<Language> language =
        tests.stream().map(TestFile::language).filter(one -> one.has(Trait.NATIVE)).findFirst();
    if (language.isEmpty()) {
      return;
    }
    Conditions conditions = new Conditions(toolchains.target(language.get()), List.of());
    for (Map.Entry<String, String> refusal : context.profile().layout().refusals().entrySet()) {
      try {
        if (conditions.hold(new Condition.Has(refusal.getKey()))) {
          throw new CannotRunException(refusal.getValue());
        }
      } catch (BadTestException e) {
        throw new CannotRunException(e.problem(), e);
      }
    }
  }

  private void tell(Stream<TestFile> files, String noun, String rule) {
    List<TestFile> sorted = files.sorted(Comparator.comparing(TestFile::name)).toList();
    if (!sorted.isEmpty()) {
      context.events().accept(new Event.Omitted(LeftOut.tests(noun, rule, sorted)));
    }
  }

  private Optional<Planned> read(TestFile test, Map<String, Queue<TestFile>> leftOut) {
    Target target = toolchains.target(test.language());
    for (Map.Entry<String, String> need : context.profile().layout().needs().entrySet()) {
      if (context.profile().layout().hasWord(test.name(), need.getKey())
          && !need.getValue().isEmpty()
          && !new Conditions(target, List.of()).hold(new Condition.Has(need.getValue()))) {
        leftOut.computeIfAbsent(need.getValue(), key -> new ConcurrentLinkedQueue<>()).add(test);
        return Optional.empty();
      }
    }
    String source = TestSource.read(test);
    Strictness strictness = context.profile().rules().strictness();
    Directives directives = DirectiveScanner.scan(source, test.language().syntax(), strictness);
    for (Directives.Problem problem :
        strictness == Strictness.DEJAGNU
            ? directives.ignored()
            : directives.quoted().stream().limit(1).toList()) {
      String place = Disk.shortPath(test.path()) + ":" + problem.line();
      context.events().accept(Event.warning(place + ": " + problem.text()));
    }
    List<Plan> plans =
        misplaced(test).map(List::of).orElseGet(() -> plans(test, source, directives));
    List<Path> namedSources =
        plans.get(0) instanceof Plan.Invalid
            ? List.of()
            : directives.of(SetUpDirective.ADDITIONAL_SOURCES).stream()
                .flatMap(directive -> TclWords.list(directive.argument(0)).stream())
                .map(name -> test.path().resolveSibling(name).normalize())
                .toList();
    boolean own = strictness == Strictness.STRICT ? directives.makeATest() : !directives.isEmpty();
    return Optional.of(new Planned(plans, own, namedSources));
  }

  /** Discovery takes for a test whatever looks like one among the data or the support sources. */
  private Optional<Plan> misplaced(TestFile test) {
    return context
        .profile()
        .layout()
        .reservedPlace(test.name())
        .map(
            place ->
                new Plan.Invalid(
                    caseOf(test),
                    OptionalInt.empty(),
                    "it looks like a test, but "
                        + place
                        + " holds none; move it, or list the places that hold none as suite.reserved in dgrun.toml"));
  }

  /** The plans of a file that has this text. */
  public List<Plan> plans(TestFile test, String source, Directives directives) {
    Language language = test.language();
    if (!language.has(Trait.NATIVE) && !context.variation().board().isNative()) {
      String why = language + " runs only on this machine";
      return List.of(new Plan.Skipped(caseOf(test), test.name(), why));
    }
    return planner.plans(caseOf(test), source, directives, toolchains.target(language), standards);
  }

  private TestCase caseOf(TestFile test) {
    return new TestCase(test, context.variation().pass());
  }
}
