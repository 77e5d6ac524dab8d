package io.github.dgrun.internal.toolchain;

import io.github.dgrun.internal.action.Task;
import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.toolchain.plan.ShellLines;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the shell commands of a test. */
public final class ShellSteps {

  private ShellSteps() {}

  public static StepEnd perform(
      ShellLines work, Duration timeout, Path folder, ToolchainContext context) {
    Map<String, String> given = context.rules().environment();
    String path =
        Stream.of(
                work.toolsFirst().stream().map(Path::toString),
                Optional.ofNullable(given.get("PATH")).or(() -> Environment.find("PATH")).stream(),
                work.toolsLast().stream().map(Path::toString))
            .flatMap(entries -> entries)
            .collect(Collectors.joining(File.pathSeparator));
    Command command =
        ToolchainContext.command(List.of("bash", "-c", work.script()), folder, timeout)
            .withEnvironment(Map.of("DGRUN", "1", "BASH_ENV", Command.UNSET))
            .withEnvironment(given)
            .withEnvironment(Map.of("PATH", path, ShellLines.FOLDER, folder.toString()));
    return StepEnd.of(
        context.run(
            Task.of(Task.Kind.UNKEPT, command)
                .launchedBy(one -> Processes.runProgram(one, Output.LIMIT_BYTES))));
  }
}
