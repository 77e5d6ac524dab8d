package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.tcl.bridge.TclScript;
import io.github.dgrun.internal.testing.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A suite that does not say that its files may be shared out runs driver by driver. */
class WholeDriversTest extends ToySuite {
  /** Programs that leave the worker's session, and ignore the loss of their terminal. */
  private static final String STUBBORN =
      """
      spawn -ignore SIGHUP env -i sh -c {echo $$ >bare; echo up; exec sleep 600}
      expect up
      spawn -ignore SIGHUP sh -c {setsid sh -c 'echo $$ >daemon; echo up; exec sleep 600' &}
      expect up
      pass started
      """;

  @BeforeEach
  void dropTheMarkers() {
    Path library = project.suite.resolve("lib/toy.exp");
    Disk.replace(library, Text.read(library).replaceAll("proc gcc_parallel.*\n", ""));
    driver("toy.dg/dg.exp", "dg-runtest [lsort [glob -nocomplain $srcdir/$subdir/*.c]] {} {}");
  }

  /** In a process of its own, so that it starts in the test's folder. */
  private Project.Run run(String... arguments) {
    return runtest(Map.of("DEJAGNU_TIMEOUT", "3"), arguments);
  }

  private void assertNoneLeft() {
    for (String name : List.of("bare", "daemon")) {
      Path status = Path.of("/proc", Text.read(folder.resolve(name)).strip(), "cmdline");
      assertThat(Disk.head(status, 1)).as(name).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "exec kill -9 [pid]", "after 600000"})
  void noProgramOutlivesItsWorker(String end) {
    driver("toy.a/a.exp", STUBBORN, end);
    driver("toy.b/b.exp", "pass next");

    assertThat(run().exitCode()).isEqualTo(end.isEmpty() ? 0 : 1);
    assertThat(results()).contains("PASS: started", "PASS: next");
    assertNoneLeft();
  }

  @Test
  void noProgramOutlivesAnInterrupt() {
    driver(
        "toy.a/a.exp",
        STUBBORN,
        "exec sh -c {kill -TERM $(ps -o ppid= $(ps -o ppid= $PPID))}",
        "after 600000");

    assertThat(run().exitCode()).isNotZero();
    assertNoneLeft();
  }

  @Test
  void onlyASuiteThatCallsExpectNeedsIt() {
    project.add(
        "config/default.exp", "load_lib standard.exp", "package unknown {}", "match_max -d 10000");
    project.add("toy.dg/a.c", "/* { dg-do run } */", "int main(void) { return 0; }");
    assertThat(run().exitCode()).isZero();

    driver("toy.a/a.exp", "catch { spawn true }", "pass anyway");
    Project.Run run = run();
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.console()).contains("tcl-expect");
  }

  @Test
  void anotherTclIsRefused() {
    Path init = folder.resolve("nine.tcl");
    Disk.replace(init, "set tcl_version 9.0; source [lindex $argv end]");
    Path tclsh = folder.resolve("bin/tclsh8.6");
    Disk.replace(tclsh, "#!/bin/sh\nexec %s %s \"$@\"\n".formatted(TclScript.shell(""), init));
    assertThat(tclsh.toFile().setExecutable(true)).isTrue();

    Project.Run run = runtest(Map.of("PATH", tclsh.getParent() + ":" + System.getenv("PATH")));
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.console()).contains("are written for Tcl 8.6");
  }

  @Test
  void driversRunAtOnceOnlyWhereTheSuiteOrTheUserSaysSo() {
    driver("toy.a/a.exp", "pass [pid]");
    driver("toy.dg/dg.exp", "pass [pid]");
    Function<List<String>, Long> workers =
        words -> {
          run(Lists.concat(List.of("-j2"), words).toArray(String[]::new));
          return results().stream().distinct().count();
        };
    assertThat(workers.apply(List.of())).isOne();

    // Each waits for the other, so neither worker can take both.
    String meet = "exec sh -c {touch %s; until [ -e %s ]; do sleep 0.05; done}; pass [pid]";
    driver("toy.a/a.exp", meet.formatted("a", "b"));
    driver("toy.dg/dg.exp", meet.formatted("b", "a"));
    assertThat(workers.apply(List.of("DGRUN_SPLIT=drivers"))).isEqualTo(2);

    Stream.of("a", "b").map(folder::resolve).forEach(Disk::deleteFile);
    project.add("config/default.exp", "info exists GDB_PARALLEL");
    assertThat(workers.apply(List.of())).isEqualTo(2);
    assertThat(workers.apply(List.of("DGRUN_SPLIT=none"))).isOne();
    assertThat(run("DGRUN_SPLIT=yes").console())
        .contains("DGRUN_SPLIT must be files, drivers or none");
  }

  @Test
  void aSplitSuiteStillReachesWhatIsAboveTheUsersFolder() {
    Path objdir = Disk.createFolder(folder.resolve("build/testsuite"));
    project.add("toy.dg/a.c", "/* { dg-options -I../include } */", "#include <built.h>");
    String[] words = {
      "runtest", "--tool=toy", "--srcdir=" + project.suite, "DGRUN_SPLIT=files", "--incremental"
    };
    for (String header : List.of("int fine;", "#error broken")) {
      Disk.replace(folder.resolve("build/include/built.h"), header);
      Project.Run run = Cli.LAUNCHER.dgrun(objdir, Map.of(), words);
      assertThat(run.exitCode()).as(run.console()).isEqualTo(header.contains("#") ? 1 : 0);
      assertThat(Text.read(objdir.resolve("toy.sum")))
          .contains("toy.dg/a.c (test for excess errors)");
    }
  }

  @Test
  void aFailureAtTheEndIsNotLostToReuse() {
    project.add("toy.dg/a.c", "int a;").add("config/default.exp", "proc toy_exit {} { fail ends }");

    for (int round = 0; round < 2; round++) {
      assertThat(run("DGRUN_SPLIT=files", "--incremental").exitCode()).isOne();
    }
  }

  @Test
  void aPathChoosesDriversOrFiles() {
    project.add("toy.dg/a.c", "int a;").add("toy.dg/b.c", "#error b").add("toy.dg/c.h", "");
    driver("toy.a/a.exp", "pass other");
    Function<String, Project.Run> check =
        path ->
            Cli.LAUNCHER.dgrun(
                folder,
                Map.of(),
                "check",
                "--outdir=" + project.output,
                project.suite + "/" + path);

    assertThat(check.apply("toy.dg/a.c").exitCode()).isZero();
    assertThat(results()).containsExactly("PASS: toy.dg/a.c (test for excess errors)");
    assertThat(check.apply("toy.a").exitCode()).isZero();
    assertThat(results()).containsExactly("PASS: other");
    assertThat(check.apply("toy.dg/c.h").exitCode()).isEqualTo(2);
  }

  @Test
  void aFailedDriverIsShownAndRunAgainAlone() {
    driver("toy.a/a.exp", "pass fine");
    driver(
        "toy.b/b.exp",
        "remote_exec host {echo dumping}",
        "send_log {line 7 differs}",
        "if {![file exists tried]} { exec touch tried; fail one; fail two } else { pass both }");

    assertThat(run().console())
        .containsSubsequence("b.exp:3: one", "dumping", "line 7 differs", "again:", "toy.b/b.exp");
    assertThat(project.report("toy.log"))
        .containsSubsequence("echo dumping", "line 7 differs", "FAIL: one", "FAIL: two");

    Disk.deleteFile(folder.resolve("tried"));
    assertThat(run("--rerun-failed", "--retries=1").console())
        .containsSubsequence("FLAKY  toy.b/b.exp", "after one", "and two");
    assertThat(results()).containsExactly("PASS: both");
  }

  @Test
  void whatASuiteWritesOrSetsByHandIsRedToo() {
    for (String line :
        List.of("clone_output {FAIL: by hand}", "set exit_status 1", "log_and_exit")) {
      driver("toy.a/a.exp", "pass fine", line);
      assertThat(run().exitCode()).as(line).isOne();
      assertThat(results()).contains("PASS: fine");
    }
  }

  @Test
  void blessingMendsEachFileOfADriver() {
    project
        .add("toy.dg/a.c", "#error new /* { dg-error old } */")
        .add("toy.dg/b.c", "#warning more");

    Project.Run run =
        Cli.LAUNCHER.dgrun(
            folder,
            Map.of(),
            "check",
            "--tool=toy",
            "--srcdir=" + project.suite,
            "--outdir=" + project.output,
            "--bless");
    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(project.suite.resolve("toy.dg/a.c")).content().contains("dg-error \"#error new\"");
    assertThat(project.suite.resolve("toy.dg/b.c")).content().contains("dg-warning");
  }

  @Test
  void shardsAreMergedWithWhatEachSaidAtItsEnd() {
    driver("toy.a/a.exp", "pass a");
    driver("toy.dg/dg.exp", "pass b");
    project.add("config/default.exp", "proc toy_exit {} { pass ends }");
    for (String shard : List.of("1", "2")) {
      run("--shard=" + shard + "/2", "--outdir=" + folder.resolve("shards/" + shard));
    }

    Project.Run merge =
        Cli.LAUNCHER.dgrun(
            "merge", "--outdir=" + project.output, folder.resolve("shards").toString());
    assertThat(merge.exitCode()).as(merge.console()).isZero();
    assertThat(results()).contains("PASS: a", "PASS: b", "PASS: ends");
  }
}
