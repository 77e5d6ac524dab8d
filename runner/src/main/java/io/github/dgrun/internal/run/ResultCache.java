package io.github.dgrun.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.base.Once;
import io.github.dgrun.internal.cache.Digests;
import io.github.dgrun.internal.cache.Inputs;
import io.github.dgrun.internal.plan.FinalCode;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.result.Reason;
import io.github.dgrun.internal.result.Result;
import io.github.dgrun.internal.result.Verdict;
import io.github.dgrun.internal.tcl.TclGlob;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The passing results of earlier runs, for {@code --incremental}. */
final class ResultCache {
  private final ToolchainContext context;
  private final Toolchains toolchains;
  private final WorkFolders folders;
  private final Once<String> surroundings = new Once<>(this::surroundings);

  ResultCache(ToolchainContext context, Toolchains toolchains, WorkFolders folders) {
    this.context = context;
    this.toolchains = toolchains;
    this.folders = folders;
  }

  Optional<List<Result>> find(TestPlan plan) {
    return isCacheable(plan)
        ? context
            .cache()
            .find(key(plan))
            .map(entry -> entry.text().lines().map(ResultCache::parse).toList())
        : Optional.empty();
  }

  /** Keeps the results if they are all as expected and the test's inputs are known. */
  void offer(TestPlan plan, Build build, Path folder, List<Result> results) {
    if (!isCacheable(plan)
        || !results.stream().allMatch(result -> result.verdict().isAsExpected())) {
      return;
    }
    List<Path> own =
        Lists.concat(
            List.of(plan.test().path()),
            plan.extraSources(),
            Stream.ofNullable(plan.input()).toList());
    String text = results.stream().map(Result::line).collect(Collectors.joining("\n"));
    toolchains
        .of(plan.test().language())
        .inputs(plan, build, folder)
        .ifPresent(
            inputs ->
                context
                    .cache()
                    .put(key(plan), Inputs.of(own, List.of()).and(inputs), text.getBytes(UTF_8)));
  }

  /** Tcl code, and a scan of a file outside the working folder, may read anything. */
  private boolean isCacheable(TestPlan plan) {
    return context.speed().incremental()
        && plan.finalCode() instanceof FinalCode.Scans code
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
    key.append(toolchains.of(plan.test().language()).identity(plan));
    folders
        .files(plan)
        .forEach(
            (name, file) ->
                key.append('\0').append(name).append(context.cache().digests().of(file)));
    return key.toString();
  }

  private String surroundings() {
    Map<String, String> environment = new TreeMap<>(System.getenv());
    List<String> ignored = context.profile().rules().ignoredVariables();
    environment
        .keySet()
        .removeIf(name -> ignored.stream().anyMatch(glob -> TclGlob.matches(glob, name)));
    return Digests.name(
        context.profile().text() + context.variation() + context.speed() + environment);
  }
}
