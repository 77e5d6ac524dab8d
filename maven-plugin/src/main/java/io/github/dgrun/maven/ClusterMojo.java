package io.github.dgrun.maven;

import io.github.dgrun.internal.cluster.ClusterSettings;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** A goal whose run can be spread over several machines. */
abstract class ClusterMojo extends LoopMojo {
  /** {@code I/N} runs only part I of N; the goal {@code merge} joins the parts. */
  @Parameter(property = "dgrun.shard")
  @Nullable String shard;

  /** An earlier {@code results.jsonl}, by whose times the shards are balanced. */
  @Parameter(property = "dgrun.timings")
  @Nullable File timings;

  /** Runs this many shards as a Slurm job array, and merges them. */
  @Parameter(property = "dgrun.slurm")
  @Nullable Integer slurm;

  /** More arguments for {@code sbatch}. */
  @Parameter(property = "dgrun.slurmOptions")
  @Nullable String slurmOptions;

  ClusterSettings cluster() {
    return new ClusterSettings(
        shard,
        timings == null ? null : timings.toPath(),
        slurm,
        slurmOptions,
        session.getUserProperties().getProperty(ClusterSettings.TASK_PROPERTY));
  }

  /** A command that runs this goal alone, on this module, as it is configured now. */
  List<String> sameCommand(List<String> patterns) {
    MavenExecutionRequest request = session.getRequest();
    String home = System.getProperty("maven.home");
    List<String> words = new ArrayList<>();
    words.add(home == null ? "mvn" : Path.of(home, "bin", "mvn").toString());
    words.addAll(List.of("-B", "-N"));
    if (request.isOffline()) {
      words.add("-o");
    }
    addFile(words, "-f", project.getFile());
    addFile(words, "-s", request.getUserSettingsFile());
    addFile(words, "-gs", request.getGlobalSettingsFile());
    words.addAll(again().profiles());
    Map<Object, Object> given = new TreeMap<>(session.getUserProperties());
    // The other patterns are for other modules.
    given.computeIfPresent("dgrun.test", (name, all) -> String.join(",", patterns));
    given.forEach((name, value) -> words.add("-D" + name + "=" + value));
    words.add("-Dmaven.repo.local=" + session.getLocalRepository().getBasedir());
    words.add(again().goal());
    return words;
  }

  private static void addFile(List<String> words, String flag, @Nullable File file) {
    if (file != null && file.isFile()) {
      words.addAll(List.of(flag, file.getAbsolutePath()));
    }
  }
}
