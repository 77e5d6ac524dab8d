package io.github.dgrun.cli;

import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.cluster.ClusterSettings;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The flags that spread a run over several machines. */
final class ClusterOptions {
  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run only part I of N; merge joins the parts.")
  @Nullable String shard;

  @Option(
      names = "--timings",
      paramLabel = "FILE",
      description = "Balance the shards by the times in this earlier results.jsonl.")
  @Nullable Path timings;

  @Option(
      names = "--slurm",
      paramLabel = "N",
      description = "Run N shards as a Slurm job array, and merge them.")
  @Nullable Integer slurm;

  @Option(
      names = "--slurm-options",
      paramLabel = "OPTIONS",
      description = "More arguments for sbatch, such as \"-p batch -c 8\".")
  @Nullable String slurmOptions;

  ClusterSettings settings() {
    return new ClusterSettings(
        shard, timings, slurm, slurmOptions, System.getProperty(ClusterSettings.TASK_PROPERTY));
  }

  /** The command of this process. The launcher is left out, lest each job rebuild the jar. */
  static List<String> sameCommand(ParseResult arguments) {
    return Lists.concat(
        List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()),
        ManagementFactory.getRuntimeMXBean().getInputArguments(),
        List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()),
        arguments.commandSpec().root().commandLine().getParseResult().originalArgs());
  }
}
