package io.github.dgrun.internal.format.directives;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.config.profile.NativeRules;
import io.github.dgrun.internal.config.profile.StandardRules;
import io.github.dgrun.internal.engine.Faults;
import io.github.dgrun.internal.engine.Workers;
import io.github.dgrun.internal.format.directives.dialect.Dialect;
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
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.gcc.NativeSettings;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.ScriptPlan;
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
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads and plans the selected tests for one variation. */
public final class Planning {
  private record Planned(List<Plan> plans, boolean hasDirectives, List<Path> namedSources) {}

  private final ToolchainContext context;
  private final TestBed bed;
  private final Planner planner;
  private final Standards standards;
  private final Dialects dialects;
  private final Depth depth;
  private final Set<TestFile> ofDialects = ConcurrentHashMap.newKeySet();

  Planning(TestBed bed, Depth depth) {
    this.bed = bed;
    context = bed.context();
    planner = new Planner(context.profile(), depth);
    dialects = new Dialects(context.profile(), context.suite());
    this.depth = depth;
    StandardRules rules = context.profile().targets().standards();
    standards =
        withGivenStandard(Standards.of(rules, context.suite(), Environment.all(), context::warn));
  }

  /** A {@code -std} among the run's flags would lose to the one that each test is given. */
  private Standards withGivenStandard(Standards chosen) {
    if (chosen.isOff()) {
      return chosen;
    }
    NativeRules rules = context.profile().natives();
    Variation variation = context.variation();
    NativeSettings natives = bed.settings.natives();
    Optional<String> given =
        standardIn(
            Lists.concat(
                variation.tools().cxx(),
                natives.cxx(),
                variation.tools().harnessFlags(),
                natives.flags(),
                variation.nativeFlags()));
    if (given.isPresent() && context.isStrict()) {
      context.warn(given.get() + " is used in place of the standards of [standards]");
      return Standards.NONE;
    }
    given
        .or(() -> standardIn(context.expand(Lists.concat(rules.flags(), rules.cxxFlags()))))
        .ifPresent(
            flag -> context.warn(flag + " has no effect: [standards] gives each test its own"));
    return chosen;
  }

  private static Optional<String> standardIn(List<String> flags) {
    return flags.stream()
        .filter(flag -> flag.matches("--?std=\\w+\\+\\+.*|-ansi"))
        .reduce((a, b) -> b);
  }

  /** The plans of the tests. The user is told of any that the target or another test rules out. */
  public List<Plan> plan(List<TestFile> tests, Workers workers) {
    // Each compiler is tried first, so that one that cannot start ends the run at once.
    // Another tool's suite may need none.
    if (context.profile().layout().foreign().isEmpty()) {
      tests.stream().map(TestFile::language).distinct().sorted().forEach(bed::target);
    }
    refuseUnfitTarget(tests);
    Map<String, Queue<TestFile>> leftOut = new ConcurrentHashMap<>();
    Function<Plan, Optional<Planned>> unread =
        invalid -> Optional.of(new Planned(List.of(invalid), true, List.of()));
    List<Planned> planned =
        workers
            .map(
                tests,
                test -> Faults.contain(caseOf(test), () -> read(test, leftOut), unread::apply))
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
    for (Map.Entry<String, String> refusal : context.profile().layout().refusals().entrySet()) {
      if (language.isPresent() && bed.targetHas(language.get(), refusal.getKey())) {
        throw new CannotRunException(refusal.getValue());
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
    String source = TestSource.read(test);
    Strictness strictness = context.rules().strictness();
    Directives directives = DirectiveScanner.scan(source, test.language().syntax(), strictness);
    List<Dialect.Reading> foreign = dialects.read(caseOf(test), source, directives);
    if (!foreign.isEmpty()) {
      ofDialects.add(test);
      return Optional.of(new Planned(foreign.stream().map(this::plan).toList(), true, List.of()));
    }
    Target target = bed.target(test.language());
    for (Map.Entry<String, String> need : context.profile().layout().needs().entrySet()) {
      if (context.profile().layout().hasWord(test.name(), need.getKey())
          && !need.getValue().isEmpty()
          && !new Conditions(target, List.of()).hold(new Condition.Has(need.getValue()))) {
        leftOut.computeIfAbsent(need.getValue(), key -> new ConcurrentLinkedQueue<>()).add(test);
        return Optional.empty();
      }
    }
    for (Directives.Problem problem :
        strictness == Strictness.DEJAGNU
            ? directives.ignored()
            : directives.quoted().stream().limit(1).toList()) {
      String place = Disk.shortPath(test.path()) + ":" + problem.line();
      context.warn(place + ": " + problem.text());
    }
    List<Plan> plans =
        misplaced(test).map(List::of).orElseGet(() -> plans(test, source, directives));
    List<Path> namedSources =
        plans.stream().anyMatch(Plan.Invalid.class::isInstance)
            ? List.of()
            : directives.of(SetUpDirective.ADDITIONAL_SOURCES).stream()
                .flatMap(directive -> TclWords.list(directive.argument(0)).stream())
                .map(name -> test.path().resolveSibling(name).normalize())
                .toList();
    boolean own = strictness == Strictness.STRICT ? directives.makeATest() : !directives.isEmpty();
    return Optional.of(new Planned(plans, own, namedSources));
  }

  private Plan plan(Dialect.Reading test) {
    TestCase testCase = test.testCase();
    Plan plan = Faults.contain(testCase, () -> test.plan(bed, depth), invalid -> invalid);
    boolean stays = plan instanceof ScriptPlan || !testCase.file().language().has(Trait.NATIVE);
    return stays && !plan.isDecided() && !context.variation().board().isNative()
        ? new Plan.Skipped(testCase, testCase.label(), "it runs only on this machine")
        : plan;
  }

  /** Whether a test that has been planned is written for another tool. */
  boolean isOfDialect(TestFile test) {
    return ofDialects.contains(test);
  }

  /** Discovery takes for a test whatever looks like one among the data or the support sources. */
  private Optional<Plan> misplaced(TestFile test) {
    String problem =
        "it looks like a test, but %s holds none; move it, or list the places that hold none as suite.reserved in dgrun.toml";
    return context
        .profile()
        .layout()
        .reservedPlace(test.name())
        .map(
            place -> new Plan.Invalid(caseOf(test), OptionalInt.empty(), problem.formatted(place)));
  }

  /** The plans of a file that has this text. */
  public List<Plan> plans(TestFile test, String source, Directives directives) {
    Language language = test.language();
    if (!language.has(Trait.NATIVE) && !context.variation().board().isNative()) {
      String why = language + " runs only on this machine";
      return List.of(new Plan.Skipped(caseOf(test), test.name(), why));
    }
    return planner.plans(caseOf(test), source, directives, bed.target(language), standards);
  }

  private TestCase caseOf(TestFile test) {
    return new TestCase(test, context.variation().pass());
  }
}
