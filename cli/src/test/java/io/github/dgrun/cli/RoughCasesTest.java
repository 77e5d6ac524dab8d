package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Awkward files and unruly tests, in one run with a small heap. */
class RoughCasesTest {
  private static final Path CASES = Path.of("../it/cases/rough").toAbsolutePath();

  @Test
  void everyCaseGetsItsVerdictAndItsExplanation(@TempDir Path folder) {
    Project.needs("g++");
    Project project = new Project(folder, Cli.LAUNCHER);
    List<String> arguments =
        List.of("check", "--srcdir", CASES.toString(), "--outdir", project.output.toString());
    String console = Processes.run(Cli.LAUNCHER.command(arguments)).text();
    List<String> results = project.results();
    for (String row : Text.read(CASES.resolve("expected.tsv")).lines().skip(1).toList()) {
      String[] fields = row.split("\t", -1);
      List<Verdict> verdicts =
          results.stream()
              .filter(line -> line.contains(": " + fields[0]))
              .map(line -> Verdict.valueOf(line.split(":", 2)[0]))
              .toList();
      assertThat(verdicts).as(row).isNotEmpty();
      assertThat(Verdict.worst(verdicts)).as(row).hasToString(fields[1]);
    }
    assertThat(console)
        .contains(
            "bad_pattern.cc:2: bad pattern",
            "misspelt.cc:2: unknown directive dg-eror; did you mean dg-error?",
            "no_spaces.cc:1: DejaGnu would ignore this directive; write it as { dg-do compile }",
            "open_brace.cc:2: dg-warning: missing close brace",
            "unknown effective target pthreads; did you mean pthread?",
            "hangs.cc: the program timed out",
            "Spins.java: the program timed out")
        .doesNotContain("\033");
    assertThat(project.report("dgrun.log"))
        .contains("that the program left running", "bytes left out");
  }
}
