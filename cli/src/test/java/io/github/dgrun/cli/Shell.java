package io.github.dgrun.cli;

import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.process.Command;
import io.github.dgrun.internal.process.Exit;
import io.github.dgrun.internal.process.Finished;
import io.github.dgrun.internal.process.Processes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** dgrun in a process of its own, for what depends on the current folder or the environment. */
final class Shell {
  private Shell() {}

  /** The command for these arguments, with a small heap. */
  static Command command(List<String> arguments) {
    List<String> start =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx256m",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName());
    return Command.of(Lists.concat(start, arguments))
        // As the launcher does, so that the JVM can open files with accents in their names.
        .withEnvironment(Map.of("LC_ALL", "C.UTF-8"));
  }

  static Project.Run dgrun(Path folder, Map<String, String> environment, String... arguments) {
    Finished process =
        Processes.run(
            command(List.of(arguments))
                .in(folder)
                .withEnvironment(Map.of("HOME", folder.toString(), "DEJAGNU", Command.UNSET))
                .withEnvironment(environment));
    return new Project.Run(((Exit.Status) process.exit()).code(), process.text());
  }
}
