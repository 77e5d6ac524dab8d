package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.config.profile.PerformanceRules;
import io.github.dgrun.internal.engine.Session;
import io.github.dgrun.internal.engine.Workers;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.performance.display.BuildOutcome;
import io.github.dgrun.internal.performance.display.Summary;
import io.github.dgrun.internal.performance.meter.Machine;
import io.github.dgrun.internal.performance.meter.Meter;
import io.github.dgrun.internal.performance.meter.Meters;
import io.github.dgrun.internal.performance.sample.Count;
import io.github.dgrun.internal.performance.sample.Series;
import io.github.dgrun.internal.performance.statistics.MetricChange;
import io.github.dgrun.internal.performance.statistics.SuiteMean;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.ActiveClock;
import io.github.dgrun.internal.toolchain.gcc.NativeSettings;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes the selected tests through planning, building and measuring, and posts their results. */
final class Measurement {
  private final PerformanceSettings settings;
  private final Session session;
  private final Baseline baseline;
  private final ToolConfiguration current;
  private final Optional<Rival> rival;
  private final Gaps gaps;
  private final Optional<ToolConfiguration> against;
  private final Once<Optional<Meter>> counter;
  private final Workers workers;
  private final Map<TestFile, List<Benchmark>> benchmarks = new LinkedHashMap<>();
  private final List<BuildName> names = new ArrayList<>();

  /** What is skipped, is invalid or is not to be run, with the name of its outcome. */
  private final Map<TestFile, Map<Plan, String>> unmeasured = new HashMap<>();

  private final List<BuildOutcome> outcomes = new ArrayList<>();

  /** The builds that the other side has, by their files. */
  private final Map<String, Set<String>> expected = new TreeMap<>();

  private final List<String> vanished = new ArrayList<>();

  Measurement(
      PerformanceSettings settings,
      Session session,
      Baseline baseline,
      ToolConfiguration current,
      Optional<Rival> rival,
      Gaps gaps) {
    this.settings = settings;
    this.session = session;
    this.baseline = baseline;
    this.current = current;
    this.rival = rival;
    this.gaps = gaps;
    against = rival.map(Rival::tools);
    counter = new Once<>(() -> Meters.counter(baseline.counters(), current.context()));
    workers = new Workers(session, settings.given());
  }

  /**
   * What became of each build, sorted by name.
   *
   * @param askedFor whether the user's selection would hold a file, if the suite had it
   */
  List<BuildOutcome> run(List<TestFile> tests, Predicate<String> askedFor) {
    Map<TestFile, List<Plan>> plans = current.plan(tests, workers);
    Map<String, List<Plan>> otherPlans = rival.map(other -> other.plan(workers)).orElse(Map.of());
    Meter meter = meter(tests);
    String triplet = current.triplet(tests.get(0));
    session.post(
        new Event.VariationStarted(
            current.context().variation().name(), triplet, true, plans.size()));
    plans.forEach(
        (test, own) -> add(test, own, otherPlans.getOrDefault(test.name(), List.of()), meter));
    Map<Plan, TestReport> checked = check();
    List<Benchmark> all = benchmarks.values().stream().flatMap(List::stream).toList();
    workers.forEach(all, this::build);
    Map<Trial, List<MetricChange>> changes =
        measure(all.stream().filter(one -> !one.hasEnded()).map(Benchmark::trial).toList());
    if (rival.isEmpty()) {
      baseline.files().forEach((name, file) -> expect(file, name));
    }
    benchmarks.forEach((test, own) -> report(test, own, checked, changes));
    reportDeleted(askedFor);
    if (settings.meanThreshold().isPresent()) {
      // It is a result of the suite's folder, so the command that repeats it runs every test.
      post(
          new TestFile(".", settings.suite().root(), TestFile.Kind.PERFORMANCE),
          List.of(new Verdicts(settings).ofMean(mean())),
          List.of());
    }
    return outcomes.stream().sorted(Comparator.comparing(BuildOutcome::name)).toList();
  }

  /** The names of the builds that were to be measured. */
  List<BuildName> names() {
    return List.copyOf(names);
  }

  /** The builds that the other side has, and that the suite no longer measures. */
  List<String> vanished() {
    return List.copyOf(vanished);
  }

  private void expect(String file, String build) {
    expected.computeIfAbsent(file, key -> new TreeSet<>()).add(build);
  }

  private Meter meter(List<TestFile> tests) {
    if (settings.has(PerformanceSettings.INSTRUCTIONS)) {
      return Meters.forInstructions(baseline.counters(), current.context());
    }
    NativeSettings natives = settings.tools().natives();
    return Meters.forTime(
        Stream.concat(
                Stream.of("cc", "gcc", "clang", "c++").map(name -> List.of(name)),
                Stream.of(natives.cc(), natives.cxx()).filter(command -> !command.isEmpty()))
            .toList(),
        tests.stream().map(TestFile::language).collect(Collectors.toSet()),
        current.context());
  }

  /** Sorts the plans of one test into those to measure and those to check. */
  private void add(TestFile test, List<Plan> plans, List<Plan> otherPlans, Meter meter) {
    PerformanceRules rules = current.context().profile().performance();
    List<TestPlan> runs = runs(plans);
    boolean several = plans.size() > 1;
    if (!runs.isEmpty() && several && BuildMarkers.namesStandard(test, rules)) {
      runs = runs.subList(runs.size() - 1, runs.size());
      several = false;
    }
    List<Plan> rest = new ArrayList<>(plans);
    rest.removeAll(runs(plans));
    otherPlans.stream()
        .filter(other -> other instanceof Plan.Invalid)
        .filter(
            other ->
                rest.stream()
                    .noneMatch(
                        own ->
                            own instanceof Plan.Invalid && standard(own).equals(standard(other))))
        .forEach(rest::add);
    for (Plan plan : rest) {
      String name = new BuildName(test.name(), plans.size() > 1 ? standard(plan) : "").text();
      unmeasured.computeIfAbsent(test, key -> new LinkedHashMap<>()).put(plan, name);
    }
    Map<BuildName, MeasuredProgram> programs = new LinkedHashMap<>();
    Map<BuildName, MeasuredProgram> others = new HashMap<>();
    for (TestPlan plan : runs) {
      String standard = several ? standard(plan) : "";
      programs.putAll(current.programs(plan, standard, meter));
      runs(otherPlans).stream()
          .filter(other -> plans.size() == 1 || standard(other).equals(standard(plan)))
          .forEach(other -> others.putAll(against.orElseThrow().programs(other, standard, meter)));
    }
    others.keySet().forEach(name -> expect(test.name(), name.text()));
    if (runs.isEmpty() && !runs(otherPlans).isEmpty()) {
      expect(test.name(), test.name());
    }
    names.addAll(programs.keySet());
    baseline.rename(List.copyOf(programs.keySet()));
    List<Benchmark> own = new ArrayList<>();
    programs.forEach(
        (name, program) -> {
          Optional<MeasuredProgram> other = Optional.ofNullable(others.get(name));
          Optional<Series> stored = baseline.find(name.text());
          own.add(
              Benchmark.of(
                  name.text(),
                  program,
                  other,
                  stored,
                  settings.thresholdFor(test, rules),
                  counter(program, other, stored)));
        });
    benchmarks.put(test, own);
  }

  private Counter counter(
      MeasuredProgram program, Optional<MeasuredProgram> other, Optional<Series> stored) {
    // A JVM's count is mostly its own start and its JIT's work.
    if (settings.has(PerformanceSettings.INSTRUCTIONS)
        || program.plan().test().language() == Language.JAVA) {
      return Counter.NONE;
    } else if (other.isPresent() || settings.has(PerformanceSettings.UPDATE)) {
      return new ProgramCounter(counter::get, program, other, List.of());
    }
    List<Count> counts = stored.map(Series::counts).orElse(List.of());
    return counts.isEmpty()
        ? Counter.NONE
        : new ProgramCounter(
            () -> counter.get().filter(meter -> meter.instrument() == counts.get(0).meter()),
            program,
            other,
            counts);
  }

  private static List<TestPlan> runs(List<Plan> plans) {
    return plans.stream()
        .filter(TestPlan.class::isInstance)
        .map(TestPlan.class::cast)
        .filter(plan -> plan.action() == Action.RUN)
        .toList();
  }

  /** What tells one of a test's several plans from the others. */
  private static String standard(Plan plan) {
    return String.join(" ", plan.testCase().standard());
  }

  /** What is not measured has the results that check gives. */
  private Map<Plan, TestReport> check() {
    List<Plan> plans = unmeasured.values().stream().flatMap(own -> own.keySet().stream()).toList();
    return workers
        .map(plans, plan -> Map.entry(plan, current.executor().execute(plan).report()))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  private void build(Benchmark benchmark) {
    benchmark.program().build();
    if (!benchmark.hasEnded()) {
      benchmark.other().ifPresent(MeasuredProgram::build);
    }
  }

  private Map<Trial, List<MetricChange>> measure(List<Trial> trials) {
    if (trials.isEmpty()) {
      return Map.of();
    }
    Duration budget = settings.budgetFor(trials.size());
    session.post(
        Event.info(
            "Measuring %s, %s each, within %s."
                .formatted(
                    Text.count(trials.size(), "program"),
                    Text.count(settings.samples(), "time"),
                    Wording.duration(budget))));
    Rounds rounds =
        new Rounds(
            trials,
            new Rounds.Limits(
                settings.samples(),
                settings.refinesBaseline(),
                budget,
                ActiveClock::nanoTime,
                // Unlike System.nanoTime, it goes on while the machine sleeps.
                () -> TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis()),
                Machine::load),
            sentence -> session.post(Event.info(sentence)));
    // On a worker, so that this thread can report and be interrupted.
    return workers.map(List.of(rounds), one -> one.run(this::isMeanUndecided)).get(0);
  }

  private boolean isMeanUndecided(Collection<List<MetricChange>> changes) {
    return mean(changes)
        .flatMap(Summary.Mean::standing)
        .filter(MetricChange.Standing::isUndecided)
        .isPresent();
  }

  private Optional<Summary.Mean> mean(Collection<List<MetricChange>> changes) {
    return SuiteMean.of(changes, settings.design())
        .map(mean -> new Summary.Mean(mean, settings.meanThreshold().map(mean::standing)));
  }

  /** That of the whole run. One program has none worth showing, unless it is a gate. */
  Optional<Summary.Mean> mean() {
    return mean(outcomes.stream()
            .flatMap(
                outcome ->
                    outcome instanceof BuildOutcome.Measured test
                        ? Stream.of(test.changes())
                        : Stream.empty())
            .toList())
        .filter(mean -> mean.change().programs() > 1 || mean.standing().isPresent());
  }

  private void report(
      TestFile test,
      List<Benchmark> own,
      Map<Plan, TestReport> checked,
      Map<Trial, List<MetricChange>> changes) {
    Set<String> unmet = new TreeSet<>(expected.getOrDefault(test.name(), Set.of()));
    List<Result> results = new ArrayList<>();
    List<Step> steps = new ArrayList<>();
    unmeasured
        .getOrDefault(test, Map.of())
        .forEach(
            (plan, name) -> {
              TestReport part = Objects.requireNonNull(checked.get(plan));
              outcomes.add(new BuildOutcome.Unmeasured(name, part.verdict(), part.results()));
              results.addAll(part.results());
              if (!part.verdict().isAsExpected()) {
                // Its marked builds are not known, but it is red or has given a reason.
                String standard = name.substring(test.name().length());
                unmet.removeIf(build -> build.endsWith(standard) || build.equals(test.name()));
              }
              steps.addAll(part.steps());
            });
    for (Benchmark benchmark : own) {
      BuildOutcome outcome =
          benchmark.outcome(
              changes.getOrDefault(benchmark.trial(), List.of()), current, rival, gaps);
      outcomes.add(outcome);
      steps.addAll(benchmark.steps());
      if (outcome instanceof BuildOutcome.Measured measured) {
        results.addAll(benchmark.program().results());
        results.addAll(new Verdicts(settings).of(measured));
        results.addAll(measured.gaps());
        unmet.remove(benchmark.name());
      } else if (outcome instanceof BuildOutcome.Unmeasured ended) {
        results.addAll(ended.results());
        if (!ended.verdict().isAsExpected()) {
          unmet.remove(benchmark.name());
        }
      }
    }
    results.addAll(vanish(unmet));
    post(test, results, steps);
  }

  /** Files that are gone leave a baseline whatever was selected, but fail only a run that asks. */
  private void reportDeleted(Predicate<String> askedFor) {
    Path root = settings.suite().root();
    rival.stream()
        .flatMap(other -> other.files().stream())
        .filter(file -> !expected.containsKey(file))
        .toList()
        .forEach(file -> expect(file, file));
    expected.forEach(
        (file, builds) -> {
          File path = new File(root.toFile(), file);
          if (!path.exists() && (settings.has(PerformanceSettings.UPDATE) || askedFor.test(file))) {
            List<Result> results = vanish(builds);
            if (!results.isEmpty()) {
              post(
                  new TestFile(file, path.toPath(), TestFile.Kind.PERFORMANCE), results, List.of());
            }
          }
        });
  }

  private List<Result> vanish(Set<String> builds) {
    vanished.addAll(builds);
    List<Result> results = new ArrayList<>();
    if (!settings.has(PerformanceSettings.UPDATE)) {
      for (String name : builds) {
        Result result = gaps.vanished(name);
        results.add(result);
        outcomes.removeIf(outcome -> outcome.name().equals(name));
        outcomes.add(new BuildOutcome.Unmeasured(name, result.verdict(), List.of(result)));
      }
    }
    return results;
  }

  private void post(TestFile test, List<Result> results, List<Step> steps) {
    session.post(
        new Event.TestFinished(
            new TestReport(
                new TestCase(test, Pass.LOCAL),
                results,
                steps,
                steps.stream().map(Step::elapsed).reduce(Duration.ZERO, Duration::plus))));
  }
}
