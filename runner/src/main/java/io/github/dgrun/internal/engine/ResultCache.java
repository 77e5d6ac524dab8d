package io.github.dgrun.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.plan.FinalCode;
import io.github.dgrun.internal.plan.Plan;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.support.cache.Digests;
import io.github.dgrun.internal.support.cache.Inputs;
import io.github.dgrun.internal.tcl.syntax.TclGlob;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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
  private final Once<String> surroundings = new Once<>(this::surroundings);

  public ResultCache(Executor inner, TestBed bed, History history) {
    this.inner = inner;
    this.history = history;
    context = bed.context();
    this.bed = bed;
  }

  @Override
  public Optional<TestReport> recall(TestPlan plan) {
    if (!isCacheable(plan) || history.failed(plan.testCase())) {
      return Optional.empty();
    }
    return Faults.contain(
            plan.testCase(),
            () -> context.cache().find(key(plan)),
            invalid -> Optional.<Cache.Entry>empty())
        .map(entry -> entry.text().lines().map(ResultCache::parse).toList())
        .map(results -> TestReport.reused(plan.testCase(), results));
  }

  @Override
  public Execution execute(Plan plan) {
    Execution execution = inner.execute(plan);
    // A pass on a retry says nothing of the next run.
    if (plan instanceof TestPlan test && isCacheable(test) && !execution.report().isFlaky()) {
      execution.inputs().ifPresent(inputs -> keep(test, inputs, execution.report().results()));
    }
    return execution;
  }

  private void keep(TestPlan plan, Inputs inputs, List<Result> results) {
    List<Path> own =
        Lists.concat(
            List.of(plan.test().path()),
            plan.extraSources(),
            Stream.ofNullable(plan.input()).toList());
    String text = results.stream().map(Result::line).collect(Collectors.joining("\n"));
    context.cache().put(key(plan), Inputs.of(own, List.of()).and(inputs), text.getBytes(UTF_8));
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

  private String key(TestPlan plan) {
    StringBuilder key = new StringBuilder("results ").append(surroundings.get()).append(plan);
    key.append(bed.toolchains().of(plan.test().language()).identity(plan));
    bed.folders()
        .files(plan)
        .forEach(
            (name, file) ->
                key.append('\0').append(name).append(context.cache().digests().of(file)));
    return key.toString();
  }

  private String surroundings() {
    Map<String, String> environment = new TreeMap<>(Environment.all());
    List<String> ignored = context.profile().rules().ignoredVariables();
    environment
        .keySet()
        .removeIf(name -> ignored.stream().anyMatch(glob -> TclGlob.matches(glob, name)));
    return Digests.name(
        context.profile().text() + context.variation() + context.shortcuts() + environment);
  }
}
