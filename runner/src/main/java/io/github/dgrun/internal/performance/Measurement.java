package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.base.Text;
import io.github.dgrun.internal.directive.Action;
import io.github.dgrun.internal.performance.PerformanceSettings.Option;
import io.github.dgrun.internal.performance.display.Finding;
import io.github.dgrun.internal.performance.meter.Machine;
import io.github.dgrun.internal.performance.meter.Meter;
import io.github.dgrun.internal.performance.meter.Meters;
import io.github.dgrun.internal.performance.statistics.Change;
import io.github.dgrun.internal.plan.Plan;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.report.Wording;
import io.github.dgrun.internal.result.Event;
import io.github.dgrun.internal.result.Result;
import io.github.dgrun.internal.result.Step;
import io.github.dgrun.internal.result.TestReport;
import io.github.dgrun.internal.result.Verdict;
import io.github.dgrun.internal.run.Session;
import io.github.dgrun.internal.run.TestRunner;
import io.github.dgrun.internal.run.Workers;
import io.github.dgrun.internal.suite.TestFile;
import io.github.dgrun.internal.toolchain.gcc.NativeSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the selected tests through planning, building and measuring, and posts their results. */
final class Measurement {
  private final PerformanceSettings settings;
  private final Session session;
  private final Baseline baseline;
  private final Configuration current;
  private final Optional<Configuration> against;
  private final Workers workers;
  private final Map<TestFile, List<Benchmark>> benchmarks = new LinkedHashMap<>();
  private final List<Finding> findings = new ArrayList<>();

  Measurement(
      PerformanceSettings settings,
      Session session,
      Baseline baseline,
      Configuration current,
      Optional<Configuration> against) {
    this.settings = settings;
    this.session = session;
    this.baseline = baseline;
    this.current = current;
    this.against = against;
    workers = new Workers(session, settings.jobs());
  }

  /** What became of each build, sorted by name. */
  List<Finding> run(List<TestFile> tests) {
    List<Plan> plans = current.plan(tests, workers);
    Map<TestFile, Plan> otherPlans = new HashMap<>();
    against.ifPresent(
        other -> other.plan(tests, workers).forEach(plan -> otherPlans.put(plan.test(), plan)));
    Meter meter = meter(tests);
    String triplet = current.toolchains().target(tests.get(0).language()).triplet();
    session.post(
        new Event.VariationStarted(
            current.context().variation().name(), triplet, true, plans.size()));
    List<Plan> unmeasured = new ArrayList<>();
    for (Plan plan : plans) {
      Plan other = otherPlans.get(plan.test());
      if (plan instanceof TestPlan test
          && test.action() == Action.RUN
          && !(other instanceof Plan.Invalid)) {
        benchmarks.put(test.test(), benchmarks(test, other, meter));
      } else {
        unmeasured.add(other instanceof Plan.Invalid ? other : plan);
      }
    }
    check(unmeasured);
    List<Benchmark> all = benchmarks.values().stream().flatMap(List::stream).toList();
    workers.forEach(all, this::build);
    Map<Trial, List<Change>> changes =
        measure(all.stream().filter(one -> !one.hasEnded()).map(Benchmark::trial).toList());
    benchmarks.forEach((test, own) -> report(test, own, changes));
    return findings.stream().sorted(Comparator.comparing(Finding::name)).toList();
  }

  /** The names of the builds of each file that was to be measured. */
  Map<String, Set<String>> buildsByFile() {
    Map<String, Set<String>> names = new HashMap<>();
    benchmarks.forEach(
        (test, own) ->
            names.put(test.name(), own.stream().map(Benchmark::name).collect(Collectors.toSet())));
    return names;
  }

  private Meter meter(List<TestFile> tests) {
    if (settings.has(Option.INSTRUCTIONS)) {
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

  private List<Benchmark> benchmarks(TestPlan plan, @Nullable Plan otherPlan, Meter meter) {
    Map<String, Program> others =
        otherPlan instanceof TestPlan other && other.action() == Action.RUN
            ? against.orElseThrow().programs(other, meter)
            : Map.of();
    double threshold =
        settings.thresholdFor(plan.test(), current.context().profile().performance());
    List<Benchmark> own = new ArrayList<>();
    current
        .programs(plan, meter)
        .forEach(
            (name, program) ->
                own.add(
                    new Benchmark(
                        name,
                        program,
                        Optional.ofNullable(others.get(name)),
                        baseline.find(name),
                        threshold)));
    return own;
  }

  /** A test that is skipped, is invalid or is not to be run has the results that check gives. */
  private void check(List<Plan> plans) {
    TestRunner runner = new TestRunner(current.context(), current.toolchains());
    for (TestReport report : workers.<Plan, TestReport>map(plans, runner::run)) {
      findings.add(new Finding.Unmeasured(report.name(), report.verdict(), report.results()));
      session.post(new Event.TestFinished(report));
    }
  }

  private void build(Benchmark benchmark) {
    current.build(benchmark.program());
    if (!benchmark.hasEnded()) {
      benchmark.other().ifPresent(program -> against.orElseThrow().build(program));
    }
  }

  private Map<Trial, List<Change>> measure(List<Trial> trials) {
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
            new Rounds.Limits(settings.samples(), budget, System::nanoTime, Machine::load),
            sentence -> session.post(Event.info(sentence)));
    // On a worker, so that this thread can report and be interrupted.
    return workers.map(List.of(rounds), Rounds::run).get(0);
  }

  private void report(TestFile test, List<Benchmark> own, Map<Trial, List<Change>> changes) {
    Verdict noise = settings.has(Option.FAIL_ON_NOISE) ? Verdict.UNRESOLVED : Verdict.UNTESTED;
    List<Result> results = new ArrayList<>();
    List<Step> steps = new ArrayList<>();
    for (Benchmark benchmark : own) {
      Finding finding =
          benchmark.finding(changes.getOrDefault(benchmark.trial(), List.of()), current, against);
      findings.add(finding);
      steps.addAll(benchmark.steps());
      if (finding instanceof Finding.Measured measured) {
        results.addAll(benchmark.program().results());
        results.addAll(Verdicts.of(measured, noise));
      } else if (finding instanceof Finding.Unmeasured unmeasured) {
        results.addAll(unmeasured.results());
      }
    }
    session.post(
        new Event.TestFinished(
            new TestReport(
                current.context().variation().name(),
                test.name(),
                test.path(),
                results,
                steps,
                steps.stream().map(Step::elapsed).reduce(Duration.ZERO, Duration::plus),
                TestReport.Origin.THIS_RUN)));
  }
}
