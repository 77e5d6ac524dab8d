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

  static Project.Run dgrun(Path folder, Map<String, String> environment, String... arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> start =
        List.of(
            java,
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName());
    Finished process =
        Processes.run(
            Command.of(Lists.concat(start, List.of(arguments)))
                .in(folder)
                .withEnvironment(Map.of("HOME", folder.toString(), "DEJAGNU", Command.UNSET))
                .withEnvironment(environment));
    return new Project.Run(((Exit.Status) process.exit()).code(), process.text());
  }
}
