package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A hosted test is reused whole, or else each of its actions that could not end differently. */
class HostedReuseTest extends ToySuite {
  private static final String RUNS = "/* { dg-do run } */";

  @BeforeEach
  void needTracer() {
    Project.needs("strace");
  }

  private String incremental(Map<String, String> environment) {
    return runtest(environment, "--why", "-j1").console();
  }

  private String incremental() {
    return incremental(Map.of());
  }

  private void library(String name, int value, String... flags) {
    Disk.replace(folder.resolve("part.c"), "int part(void) { return " + value + "; }\n");
    List<String> words =
        Lists.concat(List.of("gcc", "-fPIC", "part.c", "-o", name), List.of(flags));
    assertThat(Processes.run(Command.of(words).in(folder)).clean()).isTrue();
  }

  @Test
  void aChangedObjectIsLinkedAndRun() {
    project.add(
        "toy.dg/a.c",
        RUNS,
        "/* { dg-options -g } */",
        "#include \"a.h\"",
        "int main(void) { return VALUE; }");
    project.add("toy.dg/a.h", "#define VALUE 0");
    assertThat(incremental()).contains("; 1 to run.");
    project.add("toy.dg/a.h", "#define VALUE (1 - 1)");
    assertThat(incremental()).contains("a.h changed (reused: link, run)");
    assertThat(results())
        .containsExactly(
            "PASS: toy.dg/a.c (test for excess errors)", "PASS: toy.dg/a.c execution test");

    project.add("toy.dg/a.h", "#warning heard", "#define VALUE 0");
    incremental();
    assertThat(results()).contains("FAIL: toy.dg/a.c (test for excess errors)");

    project.add("toy.dg/a.h", "#define VALUE 1");
    assertThat(incremental()).contains("toy.dg/a.c: it failed last time\n");
    // A failure is tried again.
    assertThat(incremental()).contains("(reused: compile, link)");
    assertThat(results()).contains("FAIL: toy.dg/a.c execution test");
  }

  @Test
  void aChangedLibraryIsSeen() {
    for (List<String> kind : List.of(List.of("part.o", "-c"), List.of("part.so", "-shared"))) {
      Path part = folder.resolve(kind.get(0));
      project.add(
          "toy.dg/a.c",
          RUNS,
          "/* { dg-options " + part + " } */",
          "int part(void); int main(void) { return part(); }");
      library(kind.get(0), 0, kind.get(1));
      incremental();
      assertThat(incremental()).contains("; 0 to run.");
      library(kind.get(0), 1, kind.get(1));
      incremental();
      assertThat(results()).contains("FAIL: toy.dg/a.c execution test");
    }
  }

  @Test
  void anUnchangedRunStartsNoWorkerAndASkipIsReusedToo() {
    project.add("toy.dg/a.c", RUNS, "int main(void) { return 0; }");
    project.add("toy.dg/b.c", "/* { dg-do run { target none-*-* } } */");
    project.add(
        "config/default.exp", "load_lib standard.exp", "remote_exec host {echo a worker started}");
    incremental();
    List<String> first = results();
    assertThat(project.report("toy.log")).contains("a worker started");
    assertThat(incremental()).contains("Reused 3 results of 2 tests; 0 to run.");
    assertThat(project.report("toy.log")).doesNotContain("a worker started");
    assertThat(results()).isEqualTo(first);

    project.add("toy.dg/c.c", "#error");
    incremental();
    assertThat(results()).contains("FAIL: toy.dg/c.c (test for excess errors)");
  }

  @Test
  void inALargeSuiteAFailureThatIsMendedIsSoonReusedAndWhatTheTclReadsForItStillCounts() {
    for (int number = 0; number < 500; number++) {
      project.add("toy.dg/skip" + number + ".c", "/* { dg-do run { target none-*-* } } */");
    }
    project.add("toy.dg/a.c", "#error").add("toy.dg/flags", "-DSTATUS=0");
    driver(
        "toy.dg/dg.exp",
        "dg-runtest [glob $srcdir/$subdir/*.c] {} [exec cat $srcdir/$subdir/flags]");
    incremental();
    project.add("toy.dg/a.c", RUNS, "int main(void) { return STATUS; }");

    assertThat(incremental()).contains("; 1 to run.", "its tclsh was not watched");
    assertThat(incremental()).contains("; 1 to run.");
    assertThat(incremental()).contains("; 0 to run.");

    project.add("toy.dg/flags", "-DSTATUS=1");
    incremental();
    assertThat(results()).contains("FAIL: toy.dg/a.c execution test");
  }

  @Test
  void whatTheTclItselfStartsNeverSeesTheTracer() {
    project.add(
        "toy.dg/a.c", "/* { dg-final { pass [exec grep TracerPid /proc/self/status] } } */");
    assertThat(incremental()).contains("a.c: it does not bear a tracer");
    assertThat(results()).hasSize(2).anyMatch(line -> line.matches("PASS: TracerPid:\\s0"));
  }

  @Test
  void aChangedVariableIsSeen() {
    project.add(
        "toy.dg/a.c",
        RUNS,
        "#include <stdlib.h>",
        "int main(void) { return *getenv(\"TOY\") != 'a'; }");
    incremental(Map.of("TOY", "a"));
    assertThat(incremental(Map.of("TOY", "a"))).contains("; 0 to run.");
    assertThat(incremental(Map.of("TOY", "b"))).contains("a.c: the variable TOY changed");
    assertThat(results()).contains("FAIL: toy.dg/a.c execution test");
  }

  @Test
  @Timeout(120)
  void watchHasTheSuitesOwnTclJudge() throws InterruptedException {
    project.add("toy.dg/a.c", RUNS, "int main(void) { return 0; }");
    BlockingQueue<String> console = new LinkedBlockingQueue<>();
    Terminal terminal = new Terminal(lines(console), lines(console), false);
    Thread watch =
        new Thread(
            () ->
                Main.run(
                    terminal,
                    "watch",
                    "--tool=toy",
                    "--srcdir=" + project.suite,
                    "--outdir=" + project.output));
    watch.start();
    try {
      await(console, "2 PASS");
      await(console, "Watching");
      project.add("toy.dg/a.c", RUNS, "int main(void) { return 1; }");
      await(console, "1 PASS, 1 FAIL");
    } finally {
      watch.interrupt();
      watch.join();
    }
  }

  private static PrintWriter lines(BlockingQueue<String> console) {
    return new PrintWriter(
        new StringWriter() {
          @Override
          public void flush() {
            console.add(toString());
            getBuffer().setLength(0);
          }
        },
        true);
  }

  private static void await(BlockingQueue<String> console, String wanted)
      throws InterruptedException {
    String said;
    do {
      said = console.take();
    } while (!said.contains(wanted));
  }

  @Test
  void aProgramThatIsNotRunAgainStillLeavesItsFiles() {
    project.add(
        "toy.dg/a.c",
        RUNS,
        "#include <stdio.h>",
        "int main(void) { return !fopen(\"made\", \"w\"); }",
        "/* { dg-final { file size made } } */");
    incremental();
    project.add("config/default.exp", "load_lib standard.exp", "# changed");
    assertThat(incremental()).contains("default.exp changed (reused: compile, link, run)");
    assertThat(results()).hasSize(2).allMatch(line -> line.startsWith("PASS"));
  }
}
