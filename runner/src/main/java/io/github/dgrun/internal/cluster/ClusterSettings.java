package io.github.dgrun.internal.cluster;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.ShellWords;
import io.github.dgrun.internal.loop.LoopSettings;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.report.ResultsFile;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.run.Check;
import io.github.dgrun.internal.run.CheckSettings;
import io.github.dgrun.internal.shard.Shard;
import io.github.dgrun.internal.shard.ShardSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How a run is spread over machines, as the user wrote it.
 *
 * @param shard {@code I/N}
 * @param slurm the number of shards to give to Slurm
 * @param slurmOptions more arguments for {@code sbatch}
 * @param task the value of {@link #TASK_PROPERTY}
 */
public record ClusterSettings(
    @Nullable String shard,
    @Nullable Path timings,
    @Nullable Integer slurm,
    @Nullable String slurmOptions,
    @Nullable String task) {

  /**
   * Set on the command that a Slurm job repeats, to {@code SHARD.TRY}. Ordinary flags would not do,
   * as a pom's configuration overrides them.
   */
  public static final String TASK_PROPERTY = "dgrunSlurmTask";

  public ClusterSettings {
    if (shard != null && slurm != null) {
      throw new CannotRunException("give a shard or a number of Slurm shards, not both");
    } else if (slurmOptions != null && slurm == null && shard == null) {
      throw new CannotRunException("options for Slurm need a number of Slurm shards");
    }
  }

  /** The part of the run that this process does, if it does any. */
  public ShardSettings shards(Path output) {
    if (slurm == null || task == null) {
      return new ShardSettings(shard == null ? null : Shard.parse(shard), timings, null);
    }
    Path earlier = ResultsFile.at(output);
    return new ShardSettings(
        Shard.parse(task.replaceFirst("\\..*", "") + "/" + slurm),
        timings == null && Files.isRegularFile(earlier) ? earlier : timings,
        output.resolve(SlurmRun.FOLDER).resolve(task));
  }

  /**
   * Runs the tests here, or through Slurm.
   *
   * @param command what starts this same run again; its program must take {@code -DNAME=value}
   */
  public Outcome check(CheckSettings settings, Frontend frontend, Supplier<List<String>> command) {
    if (slurm == null || task != null) {
      return Check.run(settings, frontend);
    }
    LoopSettings loop = settings.loop();
    if (loop.list() || loop.bless() || loop.updateKnownFailures()) {
      throw new CannotRunException(
          "listing, blessing and updating known failures need one process; leave out Slurm");
    }
    List<String> options;
    try {
      options = slurmOptions == null ? List.of() : ShellWords.split(slurmOptions);
    } catch (IllegalArgumentException e) {
      throw new CannotRunException(String.valueOf(e.getMessage()), e);
    }
    return new SlurmRun(settings, frontend, new Shard(1, slurm).count())
        .run(command.get(), options);
  }
}
