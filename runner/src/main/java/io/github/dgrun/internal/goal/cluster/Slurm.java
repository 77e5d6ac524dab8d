package io.github.dgrun.internal.goal.cluster;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Slurm's commands, for the jobs of one run. Those share a name that no other job has. */
final class Slurm {
  private static final Pattern QUEUED = Pattern.compile("(?m)^(\\d{1,9}) ([A-Z_]+)$");
  private static final Pattern JOB = Pattern.compile("(?m)^(\\d+)(?:;(\\S+))?$");

  private final String name = "dgrun-" + Disk.uniqueName();
  private final Path folder;
  private final List<String> options;

  /**
   * Where sbatch said that it put jobs. Other commands look only at the local cluster unless told.
   */
  private final Set<String> clusters = new TreeSet<>();

  /** Writes the job script. It leaves a status file only if the command ended by itself. */
  Slurm(Path folder, List<String> command, List<String> options) {
    this.folder = folder;
    this.options = options;
    Disk.replace(
        script(),
        String.join(
            "\n",
            "#!/bin/sh",
            "task=$SLURM_ARRAY_TASK_ID.$1",
            "folder=" + ShellWords.quote(folder.toString()),
            "exec >\"$folder/$task.out\" 2>&1",
            "cd " + ShellWords.quote(Path.of("").toAbsolutePath().toString()) + " &&",
            ShellWords.quote(command.get(0))
                + (" -D" + Schema.SLURM_TASK.name() + "=$task ")
                + ShellWords.join(command.subList(1, command.size())),
            "echo $? >\"$folder/$task.status\"",
            ""));
  }

  private Path script() {
    return folder.resolve("job.sh");
  }

  /** Submits a job array, such as {@code 1-8} or {@code 3}, and returns its id. */
  String submit(String shards, int attempt) {
    // The last of two options counts, so the user's cannot undo these.
    List<String> own =
        List.of(
            "--parsable",
            "--no-requeue",
            "--job-name=" + name,
            "--array=" + shards,
            "--chdir=" + folder,
            "--output=slurm-%A_%a.out",
            script().toString(),
            Integer.toString(attempt));
    Finished sbatch = Processes.run(command(Lists.concat(List.of("sbatch"), options, own)));
    Matcher job = JOB.matcher(textOf(sbatch));
    if (!job.find()) {
      return name;
    } else if (job.group(2) == null) {
      return job.group(1);
    }
    clusters.add(job.group(2));
    return job.group(1) + " on " + job.group(2);
  }

  /** The command, for the jobs of this run. */
  private List<String> onJobs(String... command) {
    return Lists.concat(
        List.of(command),
        List.of("--name=" + name),
        clusters.isEmpty() ? List.of() : List.of("--clusters=" + String.join(",", clusters)));
  }

  /** The state, such as RUNNING, of each shard that has not ended. */
  Map<Integer, String> queue() {
    List<String> arguments = onJobs("squeue", "--noheader", "--array", "--all", "--format=%K %T");
    // A user's defaults for squeue could hide these jobs.
    Map<String, String> filters = new HashMap<>();
    Environment.all().keySet().stream()
        .filter(variable -> variable.startsWith("SQUEUE_"))
        .forEach(variable -> filters.put(variable, Command.UNSET));
    Map<Integer, String> states = new HashMap<>();
    QUEUED
        .matcher(textOf(Processes.run(command(arguments).withEnvironment(filters))))
        .results()
        .forEach(line -> states.put(Integer.valueOf(line.group(1)), line.group(2)));
    return states;
  }

  /** Cancels every job of the run, even while the JVM shuts down, and says whether that worked. */
  boolean cancel() {
    return Processes.cleanUp(cancellation());
  }

  List<String> cancellation() {
    return onJobs("scancel");
  }

  /** With the environment as it is, since jobs inherit it. */
  private static Command command(List<String> arguments) {
    return new Command(
        arguments, Path.of("").toAbsolutePath(), Map.of(), null, Duration.ofMinutes(5));
  }

  private static String textOf(Finished process) {
    if (!process.succeeded()) {
      throw new CannotRunException(
          (process.command().arguments().get(0) + " " + process.exit().describe() + "\n")
              .concat(process.output().excerpt().indent(2))
              .strip());
    }
    return process.text();
  }
}
