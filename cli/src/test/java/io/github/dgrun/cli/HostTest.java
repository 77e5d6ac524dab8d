package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.testing.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** How the tests of a suite with its own Tcl are found, shared out and accounted for. */
class HostTest extends ToySuite {
  private static final String PLAIN = "/* { dg-do preprocess } */";

  private static String passed(String name) {
    return "PASS: " + name + " (test for excess errors)";
  }

  @Test
  void aFaultCostsOneTestAndIsPlaced() {
    Map.of(
            "a",
            "{ dg-nonesuch 1 }",
            "b",
            "{ dg-final { remote_dial 5 } }",
            "c",
            "{ dg-final { exit 0 } }",
            "d",
            "{ dg-final { perror lost 0 } }",
            "e",
            "{ dg-final { catch remote_dial } }",
            "f",
            "{ dg-final { after 60000 } }",
            "g",
            "{ dg-final { remote_exec host {sleep 60} } }",
            "h",
            "{ dg-do preprocess }",
            "z",
            "{ dg-do preprocess }")
        .forEach(
            (name, directive) ->
                project.add("toy.dg/" + name + ".c", "", "/* " + directive + " */"));
    driver(
        "toy.dg/dg.exp",
        "proc one {file} {",
        "  if {[string match */h.c $file]} { error broken }",
        "  dg-test $file {} {}",
        "}",
        "foreach file [lsort [glob $srcdir/$subdir/*.c]] { if {[runtest_file_p $runtests $file]} { one $file } }");
    driver("toy.bad/bad.exp", "", "load_lib nonesuch.exp");
    driver("toy.bad/fatal.exp", "exit 0");

    Project.Run run = runtest(Map.of("DEJAGNU_TIMEOUT", "2"), "-j3");

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(results().stream().filter(line -> line.startsWith("UNRESOLVED")))
        .as(run.console())
        .hasSize(10);
    assertThat(results()).containsOnlyOnce(passed("toy.dg/z.c"));
    assertThat(run.console())
        .contains(
            "a.c:2: the command dg-nonesuch is not supported",
            "the command remote_dial is not supported",
            "dg.exp:2: broken",
            "bad.exp:2: the library nonesuch.exp",
            "sleep timed out after 2 s",
            "the suite's Tcl timed out",
            "10 of 11 tests failed");
  }

  @Test
  void eachTestRunsOnceHoweverItsDriverOffersIt() {
    IntStream.range(10, 30).forEach(number -> project.add("toy.dg/t" + number + ".c", PLAIN));
    driver(
        "toy.dg/dg.exp",
        """
        unsupported before
        set files [lsort [glob $srcdir/$subdir/*.c]]
        dg-runtest $files -O1 {}
        foreach file $files { if {[runtest_file_p $runtests $file]} { dg-runtest $file -O2 {} } }
        pass after
        runtest_file_p $runtests $srcdir/silent.c
        if {![gcc_parallel_test_run_p piece]} { return }
        gcc_parallel_test_enable 0
        dg-runtest $files -O3 {}
        gcc_parallel_test_enable 1
        """);
    driver("toy.more/more.exp", "dg-runtest $srcdir/toy.dg/t10.c -Os {}");

    Project.Run run = runtest("-j3");

    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(results()).hasSize(63).doesNotHaveDuplicates();
    assertThat(run.console()).contains("1  its driver gave no result");
    assertThat(project.report("toy.sum"))
        .containsSubsequence(
            "toy.dg/dg.exp ...", "t29.c -O1", "toy.more/more.exp ...", "t10.c -Os");
    List<String> whole = results();

    for (String shard : List.of("1", "2")) {
      runtest("--shard=" + shard + "/2", "--outdir=" + folder.resolve("shards/" + shard));
    }
    Project.Run merge =
        Cli.LAUNCHER.dgrun(
            "merge", "--outdir=" + project.output, folder.resolve("shards").toString());
    assertThat(merge.exitCode()).as(merge.console()).isZero();
    assertThat(results()).isEqualTo(whole);
  }

  @Test
  void aFailureCanBeRunAgainExcusedAndRetried() {
    project
        .add("toy.dg/good.c", PLAIN)
        .add("toy.dg/bad.c", PLAIN, "#ifdef __OPTIMIZE__", "#error optimised", "#endif");
    driver(
        "toy.dg/dg.exp",
        "foreach flags {-O0 {-O2  -g}} { dg-runtest [glob $srcdir/$subdir/*.c] $flags {} }");
    String failure = "FAIL: toy.dg/bad.c -O2  -g (test for excess errors)";

    assertThat(runtest().console()).contains("toy.dg/dg.exp=toy.dg/bad.c 'DGRUN_OPTIONS=-O2 -g'");
    assertThat(runtest("--rerun-failed").exitCode()).isEqualTo(1);
    assertThat(results()).containsExactly(passed("toy.dg/bad.c -O0"), failure);
    runtest("toy.dg/dg.exp=toy.dg/bad.c", "DGRUN_OPTIONS=-O2 -g");
    assertThat(results()).containsExactly(failure);
    Path manifest = folder.resolve("known.xfail");
    Disk.replace(manifest, "Running toy:toy.dg/dg.exp ...\n" + failure + "\n");
    assertThat(runtest("--known-failures", manifest.toString()).exitCode()).isZero();

    Path mark = folder.resolve("tried");
    project.add(
        "toy.dg/bad.c",
        PLAIN,
        "/* { dg-final { if {![file exists "
            + mark
            + "]} { file mkdir "
            + mark
            + "; fail first } } } */");
    Project.Run retried = runtest("--retries=1");
    assertThat(retried.exitCode()).isZero();
    assertThat(retried.console()).contains("FLAKY  toy.dg/bad.c");
  }

  @Test
  void checkFindsTheToolAndTheDriverFromAPath() {
    project.add("toy.dg/a.c", PLAIN).add("toy.dg/b.c", "#error b").add("toy.dg/unoffered.h", "");
    driver("toy.other/other.exp", "fail \"not this driver\"");

    Project.Run run =
        Cli.LAUNCHER.dgrun(
            "check", "--outdir=" + project.output, project.suite.resolve("toy.dg/a.c").toString());

    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(results()).containsExactly(passed("toy.dg/a.c"));
    assertThat(project.report("toy.log")).contains("Judged by the suite's own Tcl");
    project.add("toy.dg/a.c", PLAIN, "/* { dg-final { unsupported {at other options} } } */");
    assertThat(project.check("toy.dg/a.c").exitCode()).isZero();
    assertThat(project.check("toy.dg/unoffered.h").console())
        .contains("matches no test that a driver of toy offers");
    assertThat(runtest("dg.exp=nonesuch.c").exitCode()).isEqualTo(2);
    assertThat(runtest("gd.exp").console()).contains("toy has no driver gd.exp");
    assertThat(project.output.resolve("toy.sum")).doesNotExist();
  }

  @Test
  void checkGivesTheSuiteAsSrcdirFromJustAboveIt() {
    project.add("toy.dg/a.c", PLAIN);
    driver(
        "toy.dg/dg.exp",
        "source $srcdir/config/default.exp",
        "dg-runtest [glob $srcdir/toy.dg/*.c] {} {}");
    Disk.move(project.suite, folder.resolve("testsuite"));

    Project.Run run =
        Cli.LAUNCHER.dgrun(
            folder, Map.of(), "check", "--tool=toy", "--srcdir=testsuite", "toy.dg/a.c");

    assertThat(run.exitCode()).as(run.console()).isZero();
  }

  @Test
  void aDriverThatBreaksOffBeforeANamedTestSaysWhy() {
    project.add("toy.dg/a.c", PLAIN);
    driver("toy.dg/dg.exp", "error {no compiler today}");

    Project.Run run = project.check("toy.dg/a.c");

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.console()).contains("no compiler today");
  }

  @Test
  void aSiteFileWithANulIsRefusedByName() {
    Disk.replace(folder.resolve("site.exp"), "set tool toy\0\n");

    assertThat(Cli.LAUNCHER.dgrun(folder, Map.of(), "runtest").console())
        .contains("site.exp: the value of tool has a NUL character");
  }

  @Test
  void noFlagHasTheProfileJudgeInPlaceOfTheSuitesTcl() {
    project
        .add("lib/libstdc++.exp", "proc gcc_parallel_test_run_p {name} { return 1 }")
        .add("libstdc++-dg/conformance.exp", "fail {by the driver}")
        .add("std/a.cc", PLAIN);

    assertThat(project.check("--tool=libstdc++").exitCode()).isEqualTo(1);
    assertThat(project.goal("runtest", "--tool=libstdc++", "normal.exp").console())
        .contains("by the driver");
    assertThat(project.goal("check-compile", "--tool=libstdc++").console())
        .contains("by the driver");
    for (String flag :
        List.of(
            "--permute=-O1", "--sanitize=undefined", "--coverage", "--bless", "--keep-work=all")) {
      assertThat(project.check("--tool=libstdc++", flag).console())
          .as(flag)
          .contains("by the driver");
    }
  }

  @Test
  void theLibraryPathCanBeReadBeforeAnyProgramHasRun() {
    driver("toy.dg/dg.exp", "pass <$ld_library_path>");
    runtest();
    assertThat(results()).containsExactly("PASS: <>");
  }

  @Test
  void aNameCannotForgeAResult() {
    driver("toy.dg/dg.exp", "fail \"a\\rPASS: b\\nPASS: c\"");
    runtest();
    assertThat(results()).containsExactly("FAIL: a␍PASS: b");
    assertThat(project.report("toy.sum")).contains("PASS: b\n PASS: c\n");
  }

  @Test
  void aProbeIsKeptUntilItsHeaderChanges() {
    Path header = folder.resolve("include/setting.h");
    project.add("toy.dg/a.c", PLAIN).add("toy.dg/b.c", PLAIN);
    driver(
        "toy.dg/dg.exp",
        """
        foreach file [lsort [glob $srcdir/$subdir/*.c]] {
          if {![runtest_file_p $runtests $file]} continue
          set channel [open probe[pid].c w]; puts $channel "#include <setting.h>"; close $channel
          toy_target_compile probe[pid].c probe[pid].i preprocess incdir=%s
          pass "[file tail $file] [grep probe[pid].i {^int \\w+}]"
          file delete probe[pid].i
        }
        """
            .formatted(header.getParent()));
    List<Long> builds = new ArrayList<>();
    for (String name : List.of("old", "old", "newer")) {
      Disk.replace(header, "int " + name + ";\n");
      runtest("-j2");
      assertThat(results())
          .containsExactly("PASS: a.c {int " + name + "}", "PASS: b.c {int " + name + "}");
      builds.add(
          project
              .report("toy.log")
              .lines()
              .filter(line -> line.startsWith("Executing on host"))
              .count());
    }
    assertThat(builds).containsExactly(1L, 0L, 1L);
  }
}
