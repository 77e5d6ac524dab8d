package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.testing.ProjectTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An output folder never speaks for a run that was not made, and never costs the user a file. */
class StaleEvidenceTest extends ProjectTest {
  private static final List<String> REPORTS =
      List.of("dgrun.sum", "dgrun.log", "TEST-dgrun.xml", "index.html", "results.jsonl");

  StaleEvidenceTest() {
    super(Cli.LAUNCHER, "gcc");
  }

  @BeforeEach
  void addTest() {
    project.add("a.c", "// { dg-do preprocess }");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "absent.c",
        "--tool=absent",
        "--target_board=absent",
        "--files=absent",
        "--jobs=0",
        "--no-such-flag",
        "--cxx"
      })
  void aRunThatCannotStartWithdrawsTheLastReports(String fault) {
    assertThat(project.check().exitCode()).isZero();
    assertThat(project.check(fault).exitCode()).isEqualTo(2);
    REPORTS.forEach(name -> assertThat(project.output.resolve(name)).doesNotExist());
  }

  @ParameterizedTest
  @CsvSource({
    "merge, absent",
    "runtest, --no-such-flag",
    "runtest, absent.exp",
    "check-abi, --library=absent"
  })
  void soDoesEveryOtherGoalThatWritesThem(String goal, String fault) {
    assertThat(project.check().exitCode()).isZero();
    assertThat(Cli.dgrun(goal, "--outdir", project.output.toString(), fault).exitCode())
        .isEqualTo(2);
    REPORTS.forEach(name -> assertThat(project.output.resolve(name)).doesNotExist());
  }

  @Test
  void theLastFailuresOutliveARunThatCannotStart() {
    project.add("b.c", "#error broken");
    project.check();
    project.check("absent.c");
    assertThat(project.check("--rerun-failed").console()).contains("1 of 1 test failed");
    assertThat(project.output.resolve("last-results.jsonl")).doesNotExist();
  }

  @Test
  void theUsersFilesAreKeptUnderAnotherName() {
    project.check();
    REPORTS.forEach(name -> Disk.replace(project.output.resolve(name), "mine: " + name));
    project.check("absent.c");
    REPORTS.forEach(name -> assertThat(project.report(name)).isEqualTo("mine: " + name));

    assertThat(project.check().console()).contains("it is now index.html.saved");
    REPORTS.forEach(name -> assertThat(project.report(name + ".saved")).isEqualTo("mine: " + name));
    assertThat(project.check().console()).doesNotContain("saved");
  }

  @Test
  void aLinkAtAReportsNameDoesNotLeadToAnotherFilesLoss() throws IOException {
    Path notes = folder.resolve("notes");
    Disk.replace(notes, "mine");
    Files.createSymbolicLink(Disk.createFolder(project.output).resolve("dgrun.log"), notes);
    assertThat(project.check().exitCode()).isZero();
    assertThat(notes).hasContent("mine");
  }
}
