package io.github.dgrun.cli;

import io.github.dgrun.internal.testing.Launcher;
import io.github.dgrun.internal.testing.Project;
import java.io.PrintWriter;
import java.io.StringWriter;

/** The real command line, for tests. */
final class Cli {
  static final Launcher LAUNCHER =
      new Launcher(
          Main.class,
          (arguments, console) -> {
            StringWriter text = new StringWriter();
            PrintWriter writer = new PrintWriter(text, true);
            int exitCode =
                Main.run(new Terminal(writer, writer, false), arguments.toArray(String[]::new));
            text.toString().lines().forEach(console);
            return exitCode;
          });

  private Cli() {}

  static Project.Run dgrun(String... arguments) {
    return LAUNCHER.dgrun(arguments);
  }
}
