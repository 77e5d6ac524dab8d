package io.github.dgrun.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.plan.FinalCode;
import io.github.dgrun.internal.plan.Plan;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.support.cache.Inputs;
import io.github.dgrun.internal.support.cache.Key;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * For {@code --incremental}: keeps passing results, and recalls those whose inputs are unchanged.
 */
public final class ResultCache implements Executor {
  private final Executor inner;
  private final History history;
  private final TestBed bed;
  private final ToolchainContext context;
  private final boolean explains;
  private final Once<Map<String, String>> surroundings;

  /** A pass on a retry says nothing of the next run. */
  private final Set<TestCase> failed = ConcurrentHashMap.newKeySet();

  /** Why each test was not reused, until it has run. */
  private final Map<TestCase, String> reasons = new ConcurrentHashMap<>();

  /** If it explains, it says of each test that runs which input has changed. */
  public ResultCache(Executor inner, TestBed bed, History history, boolean explains) {
    this.inner = inner;
    this.history = history;
    this.bed = bed;
    this.explains = explains;
    context = bed.context();
    surroundings = new Once<>(() -> Surroundings.of(bed.context()));
  }

  @Override
  public Optional<TestReport> recall(TestPlan plan) {
    Optional<Cache.Entry> entry =
        isCacheable(plan) && !history.failed(plan.testCase())
            ? Faults.contain(
                plan.testCase(),
                () -> context.cache().find(key(plan)),
                invalid -> Optional.<Cache.Entry>empty())
            : Optional.empty();
    if (explains && entry.isEmpty()) {
      reasons.put(
          plan.testCase(),
          Faults.contain(
              plan.testCase(), () -> reason(plan), invalid -> "its inputs cannot be read"));
    }
    return entry
        .map(found -> found.text().lines().map(ResultCache::parse).toList())
        .map(results -> TestReport.reused(plan.testCase(), results));
  }

  private String reason(TestPlan plan) {
    if (!isCacheable(plan)) {
      return "its dg-final code may read anything";
    }
    return history.failed(plan.testCase())
        ? "it failed last time"
        : context.cache().change(key(plan)).orElse("no pass is kept that holds in this checkout");
  }

  @Override
  public Execution execute(Plan plan) {
    Execution execution = inner.execute(plan);
    if (plan instanceof TestPlan test) {
      if (execution.report().failed()) {
        failed.add(test.testCase());
      } else if (isCacheable(test) && !failed.contains(test.testCase())) {
        execution.inputs().ifPresent(inputs -> keep(test, inputs, execution.report()));
      }
      Optional.ofNullable(reasons.remove(test.testCase()))
          .ifPresent(reason -> explain(test, reason, execution));
    }
    return execution;
  }

  private void explain(TestPlan plan, String reason, Execution execution) {
    boolean unlisted =
        isCacheable(plan)
            && execution.inputs().isEmpty()
            && execution.report().verdict().isAsExpected();
    String stages =
        execution.reused().stream()
            .map(stage -> stage.name().toLowerCase(Locale.ROOT))
            .collect(Collectors.joining(", "));
    context
        .events()
        .accept(
            Event.info(
                plan.label()
                    + ": "
                    + (unlisted ? "not all its inputs can be listed" : reason)
                    + (stages.isEmpty() ? "" : " (reused: " + stages + ")")));
  }

  private void keep(TestPlan plan, Inputs inputs, TestReport report) {
    List<Path> own =
        Lists.concat(
            List.of(plan.test().path()),
            plan.extraSources(),
            Stream.ofNullable(plan.input()).toList());
    // A pattern may match the path in a message, or in a file that is scanned.
    boolean showsPlace =
        !plan.finalCode().isEmpty()
            || report.steps().stream().anyMatch(step -> context.cache().isPlaceIn(step.output()));
    String text = report.results().stream().map(Result::line).collect(Collectors.joining("\n"));
    context
        .cache()
        .put(
            key(plan),
            inputs.withOwn(own).stayingIf(showsPlace || context.cache().isPlaceIn(text)),
            text.getBytes(UTF_8));
  }

  /** Tcl code, and a scan of a file outside the working folder, may read anything. */
  private boolean isCacheable(TestPlan plan) {
    return plan.finalCode() instanceof FinalCode.Scans code
        && code.scans().stream()
            .noneMatch(scan -> new File(scan.file()).isAbsolute() || scan.file().contains(".."));
  }

  private static Result parse(String line) {
    String[] parts = line.split(": ", 2);
    Verdict verdict = Verdict.valueOf(parts[0]);
    return new Result(
        verdict,
        parts[1],
        verdict == Verdict.PASS
            ? new Reason.Held()
            : new Reason.Stated("failed as expected in an earlier run"));
  }

  private Key key(TestPlan plan) {
    Map<String, String> shared = new HashMap<>(surroundings.get());
    shared.putAll(bed.toolchains().of(plan.test().language()).facts(plan));
    bed.folders()
        .files(plan)
        .forEach(
            (name, file) ->
                shared.put("the data file " + name, context.cache().digests().of(file)));
    return new Key("results " + plan.testCase(), Map.of("its directives", plan.toString()), shared);
  }
}
