package io.github.dgrun.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Programs;
import java.nio.file.Path;
import java.util.List;

/** A scratch suite, and dgrun run on it in this JVM as a user would run it. */
public final class Project {
  public final Path suite;
  public final Path output;

  private final Launcher launcher;

  public Project(Path folder) {
    this(folder, Launcher.ENGINE);
  }

  public Project(Path folder, Launcher launcher) {
    this.launcher = launcher;
    suite = Disk.createFolder(folder.resolve("suite"));
    output = folder.resolve("out");
  }

  /** What a command did. */
  public record Run(int exitCode, String console) {}

  /** Skips the test where a program is not installed. */
  public static void needs(String... programs) {
    for (String program : programs) {
      assumeTrue(Programs.find(program).isPresent(), program + " is not installed");
    }
  }

  /** Writes a file of the suite, a line for each argument. */
  public Project add(String name, String... lines) {
    Disk.replace(suite.resolve(name), String.join("\n", lines) + "\n");
    return this;
  }

  /** Writes a shell script beside the suite, and returns its path. */
  public String script(String name, String... lines) {
    Path file = suite.resolveSibling(name);
    Disk.replace(file, "#!/bin/sh\n" + String.join("\n", lines) + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file.toString();
  }

  public Run check(String... arguments) {
    return goal("check", arguments);
  }

  public Run goal(String goal, String... arguments) {
    List<String> start = List.of(goal, "--srcdir", suite.toString(), "--outdir", output.toString());
    return launcher.dgrun(Lists.concat(start, List.of(arguments)).toArray(String[]::new));
  }

  /** The command for {@code check} in a JVM of its own, with a small heap. */
  public Command process(List<String> arguments) {
    List<String> start =
        List.of("check", "--srcdir", suite.toString(), "--outdir", output.toString());
    return launcher.command(Lists.concat(start, arguments));
  }

  /** A file of the output folder. */
  public String report(String name) {
    return Text.read(output.resolve(name));
  }

  /** The result lines of {@code dgrun.sum}. */
  public List<String> results() {
    return results(report("dgrun.sum"));
  }

  public static List<String> results(String summary) {
    return summary.lines().filter(line -> line.matches("([XK]?(PASS|FAIL)|UN[A-Z]+): .*")).toList();
  }
}
