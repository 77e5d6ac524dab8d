package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dgrun.internal.base.Disk;
import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.base.Text;
import io.github.dgrun.internal.process.Command;
import io.github.dgrun.internal.process.Programs;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;

/** A scratch suite, and dgrun run on it in this JVM as a user would run it. */
final class Project {
  final Path suite;
  final Path output;

  Project(Path folder) {
    suite = Disk.createFolder(folder.resolve("suite"));
    output = folder.resolve("out");
  }

  /** What a command did. */
  record Run(int exitCode, String console) {}

  /** Skips the test where a program is not installed. */
  static void needs(String... programs) {
    for (String program : programs) {
      assumeTrue(Programs.find(program).isPresent(), program + " is not installed");
    }
  }

  /** Writes a file of the suite, a line for each argument. */
  Project add(String name, String... lines) {
    Disk.replace(suite.resolve(name), String.join("\n", lines) + "\n");
    return this;
  }

  /** Writes a shell script beside the suite, and returns its path. */
  String script(String name, String... lines) {
    Path file = suite.resolveSibling(name);
    Disk.replace(file, "#!/bin/sh\n" + String.join("\n", lines) + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file.toString();
  }

  Run check(String... arguments) {
    return goal("check", arguments);
  }

  Run goal(String goal, String... arguments) {
    List<String> start = List.of(goal, "--srcdir", suite.toString(), "--outdir", output.toString());
    return dgrun(Lists.concat(start, List.of(arguments)).toArray(String[]::new));
  }

  /** The command for {@code check} in a JVM of its own, with a small heap. */
  Command process(List<String> arguments) {
    List<String> start =
        List.of("check", "--srcdir", suite.toString(), "--outdir", output.toString());
    return Shell.command(Lists.concat(start, arguments));
  }

  static Run dgrun(String... arguments) {
    StringWriter text = new StringWriter();
    PrintWriter writer = new PrintWriter(text, true);
    return new Run(Main.run(new Terminal(writer, writer, false), arguments), text.toString());
  }

  /** A file of the output folder. */
  String report(String name) {
    return Text.read(output.resolve(name));
  }

  /** The result lines of {@code dgrun.sum}. */
  List<String> results() {
    return results(report("dgrun.sum"));
  }

  static List<String> results(String summary) {
    return summary.lines().filter(line -> line.matches("([XK]?(PASS|FAIL)|UN[A-Z]+): .*")).toList();
  }
}
