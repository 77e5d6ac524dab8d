package io.github.dgrun.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import io.github.dgrun.internal.toolchain.plan.TestSource;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compilers that die, runs that are stopped, and disks that fail. */
class FaultsTest extends ProjectTest {
  private static final String MAIN = "int main() { return 0; }";
  private static final String NO_LOADER = "-Wl,--dynamic-linker=/no/such/loader";

  FaultsTest() {
    super(Cli.LAUNCHER, "gcc");
  }

  private static void await(String what, BooleanSupplier condition) throws InterruptedException {
    for (int tries = 0; !condition.getAsBoolean(); tries++) {
      assertThat(tries).as(what).isLessThan(2400);
      Thread.sleep(50);
    }
  }

  private static boolean isRunning(String id) {
    Finished state = Processes.run(Command.of("ps", "-o", "stat=", "-p", id));
    return state.succeeded() && !state.text().strip().startsWith("Z");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exit 1",
        "echo \"$0:1: error: x\"; kill -SEGV $$",
        "echo \"$0:1: error: x\"; kill -KILL $$",
        "echo \"$0:1: internal compiler error: x\"; exit 1"
      })
  void aCompilerThatDiesNeverPasses(String death) {
    String compiler =
        project.script("cc", "case \"$*\" in *suite/t*) " + death + ";; esac", "exec gcc \"$@\"");
    project
        .add("t1.c", "// { dg-do compile } { dg-error x {} { target *-*-* } 0 }")
        .add("t2.c", "// { dg-do compile } { dg-excess-errors any }")
        .add("t3.c", "// { dg-do compile } { dg-prune-output .* } { dg-xfail-if {} { *-*-* } }")
        .add("t4_neg.c", "// { dg-do compile }");
    assertThat(project.check("--cc", compiler).exitCode()).isOne();
    assertThat(project.results().stream().filter(line -> line.matches("FAIL: .*excess errors.*")))
        .hasSize(4);
  }

  @Test
  void aProbeThatCrashesSkipsNothing() {
    String compiler =
        project.script("cc", "case \"$*\" in *probe*) kill -SEGV $$;; esac", "exec gcc \"$@\"");
    project.add("a.c", "// { dg-do compile { target lp64 } }").check("--cc", compiler);
    assertThat(project.results())
        .singleElement()
        .asString()
        .startsWith("UNRESOLVED: a.c: line 1: cannot tell whether the target has lp64");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aProbeThatIsKilledOrNeverStartsSkipsNothing() {
    project.add(
        "dgrun.toml",
        "[requirements]",
        "crashes = { headers = ['signal.h'], runs = 'int main() { raise(SIGILL); }' }",
        "killed = { headers = ['signal.h'], runs = 'int main() { raise(SIGKILL); }' }",
        "refused = { runs = '" + MAIN + "', flags = ['" + NO_LOADER + "'] }");
    for (String name : List.of("crashes", "killed", "refused")) {
      project.add(name + ".c", "// { dg-do compile { target " + name + " } }");
    }
    assertThat(project.check().exitCode()).isOne();
    assertThat(project.results())
        .satisfiesExactly(
            line -> assertThat(line).startsWith("UNSUPPORTED: crashes.c"),
            line -> assertThat(line).startsWith("UNRESOLVED: killed.c").contains("SIGKILL"),
            line -> assertThat(line).startsWith("UNRESOLVED: refused.c").contains("not be run"));
    assertThat(project.report("dgrun.log")).contains("program exited with status 137");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aProgramThatNeverStartsHasNotFailedAsExpected() {
    String library = folder.resolve("libgone.so").toString();
    Disk.replace(folder.resolve("gone.c"), "int gone(void) { return 1; }");
    assertThat(
            Processes.run(Command.of("gcc", "-shared", "-fPIC", "gone.c", "-o", library).in(folder))
                .succeeded())
        .isTrue();
    String linked = "// { dg-options {-L" + folder + " -Wl,--no-as-needed -lgone} }";
    project
        .add("a.c", "// { dg-shouldfail why } { dg-options " + NO_LOADER + " }", MAIN)
        .add("b.c", "// { dg-shouldfail why }", linked, MAIN)
        .add("c_neg.c", linked, MAIN)
        .add("d.c", linked, MAIN)
        .check();
    assertThat(project.results())
        .filteredOn(line -> !line.contains("excess errors"))
        .map(line -> line.replaceFirst("(?<=\\.c) .*", ""))
        .containsExactly("UNRESOLVED: a.c", "UNRESOLVED: b.c", "UNRESOLVED: c_neg.c", "FAIL: d.c");
  }

  @Test
  void aCompilerThatMakesNothingNeverPasses() {
    assertThat(project.add("a.c", "// { dg-do compile }").check("--cc", "true").console())
        .contains("the compiler made no a.s");
  }

  @ParameterizedTest
  @CsvSource({
    "--cc=no-such-compiler, cannot start the C compiler",
    "--flags=-fno-such-flag, -fno-such-flag"
  })
  void aCompilerThatCannotStartEndsTheRun(String flag, String message) {
    Project.Run run = project.add("a.c", MAIN).check(flag);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.console()).contains(message).doesNotContain("\tat ");
    assertThat(project.results()).isEmpty();
  }

  @Test
  void aFullDiskOrAnUnwritableFolderIsExitCodeTwo() throws IOException {
    assumeTrue(Files.exists(Path.of("/dev/full")), "there is no /dev/full");
    project.add("a.c", MAIN);
    Files.createSymbolicLink(
        Disk.createFolder(project.output).resolve("dgrun.log"), Path.of("/dev/full"));
    Project.Run full = project.check();
    assertThat(full.exitCode()).isEqualTo(2);
    assertThat(full.console()).contains("dgrun.log: No space left on device");
    assertThat(project.check("--outdir", project.suite.resolve("a.c/below").toString()).exitCode())
        .isEqualTo(2);
  }

  @Test
  void aDetachedChildThatHoldsThePipeDoesNotStallTheRun() {
    Project.needs("setsid");
    Path id = folder.resolve("detached");
    project.add(
        "a.c",
        "#include <stdlib.h>",
        "int main() { return system(\"setsid sh -c 'echo $$ >"
            + id
            + "; exec sleep 600' & while [ ! -s "
            + id
            + " ]; do sleep 0.1; done\"); }");
    assertThat(project.check().exitCode()).isZero();
    ProcessHandle.of(Long.parseLong(Text.read(id).strip()))
        .ifPresent(ProcessHandle::destroyForcibly);
  }

  @Test
  void cleaningUpFollowsNoLinkAndSparesStrangers() {
    Path precious = folder.resolve("precious/file");
    Disk.replace(precious, "keep");
    Disk.replace(project.output.resolve("notes.txt"), "keep");
    project.add(
        "a.c",
        "#include <stdlib.h>",
        "int main() { return system(\"ln -s "
            + precious.getParent()
            + " link; mkdir -p a/b; chmod 0 a\"); }");
    assertThat(project.check().exitCode()).isZero();
    assertThat(precious).hasContent("keep");
    assertThat(project.output.resolve("notes.txt")).hasContent("keep");
    assertThat(project.output.resolve(".dgrun-work")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"INT, 130", "TERM, 143", "KILL, 137"})
  void aStoppedRunKeepsWhatFinishedAndSaysSo(String signal, int status) throws Exception {
    Path ids = folder.resolve("ids");
    project
        .add("a.c", MAIN)
        .add(
            "b.c",
            "#include <stdlib.h>",
            "int main() { return system(\"echo $PPID $$ >"
                + ids
                + ".new; mv "
                + ids
                + ".new "
                + ids
                + "; exec sleep 600\"); }");
    Project.needs("perl");
    // A build that was started in the background hands down that it ignores Ctrl-C.
    List<String> heeding = List.of("perl", "-e", "$SIG{INT} = 'DEFAULT'; exec @ARGV");
    Process run =
        new ProcessBuilder(Lists.concat(heeding, project.process(List.of("-j", "1")).arguments()))
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("console").toFile())
            .start();
    await("the second test starts", () -> Files.exists(ids) && project.results().size() == 2);
    List<String> children = List.of(Text.read(ids).strip().split(" "));
    try {
      assertThat(project.check())
          .satisfies(second -> assertThat(second.console()).contains("another run is writing to"));
      Processes.run(Command.of("kill", "-s", signal, Long.toString(run.pid())));
      assertThat(run.waitFor()).isEqualTo(status);
      assertThat(project.results())
          .containsExactly("PASS: a.c (test for excess errors)", "PASS: a.c execution test");
      String sum = project.output.resolve("dgrun.sum").toString();
      String merged = folder.resolve("merged").toString();
      assertThat(Cli.dgrun("compare", sum, sum).exitCode()).isEqualTo(2);
      assertThat(Cli.dgrun("merge", "--outdir", merged, project.output.toString()).exitCode())
          .isEqualTo(2);
      if (!signal.equals("KILL")) {
        assertThat(project.report("dgrun.sum"))
            .contains("the run is incomplete: it was interrupted");
        assertThat(Text.read(folder.resolve("console")))
            .endsWith("dgrun: the run is incomplete: it was interrupted\n");
        await("no child survives", () -> children.stream().noneMatch(FaultsTest::isRunning));
      } else {
        assertThat(project.report("dgrun.sum")).doesNotContain("Summary");
      }
    } finally {
      run.destroyForcibly();
      children.forEach(
          id -> ProcessHandle.of(Long.parseLong(id)).ifPresent(ProcessHandle::destroyForcibly));
    }
  }

  @Test
  void awkwardPathsAndFilesCostAtMostTheirOwnTest() throws IOException {
    project
        .add("-dash.c", MAIN)
        .add("it's \"q\" $x/a b.c", MAIN)
        .add("huge.c", " ".repeat(TestSource.MAX_BYTES));
    Files.write(project.suite.resolve("wide.c"), MAIN.getBytes(UTF_16));
    Files.createSymbolicLink(project.suite.resolve("loop"), project.suite);
    Files.createSymbolicLink(project.suite.resolve("self.c"), Path.of("self.c"));
    Files.createSymbolicLink(project.suite.resolve("link.c"), Path.of("-dash.c"));
    project.check();
    assertThat(project.results().stream().filter(line -> !line.contains("excess")))
        .containsExactly(
            "PASS: -dash.c execution test",
            "UNRESOLVED: huge.c: the file is larger than the limit of 16 MiB",
            "PASS: it's \"q\" $x/a b.c execution test",
            "PASS: link.c execution test",
            "UNRESOLVED: self.c: it is a link to nothing",
            "UNRESOLVED: wide.c: the file is saved as UTF-16, which compilers do not read; save it as UTF-8");
  }

  @Test
  void aDirectiveThatCannotBeReadNeverPasses() {
    project
        .add("curly.c", "int main() { return 0; } // { dg-bogus \u201cunused\u201d }")
        .add("spaced.c", "// {\u00a0dg-shouldfail \"\" }", MAIN)
        .add("sound.c", "// { dg-bogus \"\u201cunused\u201d\" }", MAIN);
    Disk.replace(
        project.suite.resolve("wide.c"), ("// { dg-shouldfail \"\" }\n" + MAIN).getBytes(UTF_16LE));
    project.check();
    assertThat(project.results())
        .anyMatch(line -> line.matches("UNRESOLVED: curly.c.*U\\+201C.*"))
        .anyMatch(line -> line.matches("UNRESOLVED: spaced.c.*U\\+00A0.*"))
        .anyMatch(line -> line.matches("UNRESOLVED: wide.c.*UTF-16.*"))
        .contains("PASS: sound.c execution test");
  }

  @ParameterizedTest
  @CsvSource({
    "list, 300, larger than 256 MiB, check --files list",
    "list, 200, too large for Java's heap, check --files list",
    "known, 300, larger than 256 MiB, check --known-failures known",
    "s/dgrun.toml, 300, larger than 256 MiB, check",
    "base, 300, larger than 256 MiB, check-abi --library a.jar --baseline base",
    "line.sum, 300, too large for Java's heap, compare line.sum line.sum",
    "shard/results.jsonl, 300, too large for Java's heap, merge shard",
    "bomb.sum.gz, 300, too large for Java's heap, compare bomb.sum.gz bomb.sum.gz"
  })
  void aHugeFileIsRefusedByNameInASmallHeap(String name, int mebibytes, String why, String line)
      throws IOException {
    Path file = folder.resolve(name);
    Disk.replace(folder.resolve("s/a.c"), MAIN);
    Disk.copy(Resources.origin(Test.class), folder.resolve("a.jar"));
    Disk.replace(file, "#".repeat(1024));
    if (name.endsWith(".gz")) {
      byte[] results = ("PASS: " + "a".repeat(1017) + "\n").repeat(1024).getBytes(UTF_8);
      try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
        for (int written = 0; written < mebibytes; written++) {
          out.write(results);
        }
      }
    } else {
      try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
        sparse.setLength((long) mebibytes << 20);
      }
    }
    String arguments = line.replaceFirst("^check(?= |$)", "check --srcdir s");
    Project.Run run = Cli.LAUNCHER.dgrun(folder, Map.of(), arguments.split(" "));
    assertThat(run.exitCode()).as(run.console()).isEqualTo(2);
    assertThat(run.console()).contains(name + ": it is " + why);
  }

  @Test
  void outputIsMatchedWholeUpToTheLimitInASmallHeap() {
    String program =
        "#include <stdio.h>\nint main() { for (int i = 0; i < %d; i++) printf(\"%%1023s\\n\", i == 30000 ? \"middle\" : \"\"); }";
    project
        .add("at.c", "// { dg-output middle }", program.formatted(64 << 10))
        .add("past.c", "// { dg-output middle }", program.formatted((64 << 10) + 1));
    Processes.run(project.process(List.of("-j", "2")));
    assertThat(project.results())
        .contains("PASS: at.c output pattern test", "UNRESOLVED: past.c output pattern test");
    assertThat(project.report("dgrun.log")).contains("bytes left out").hasSizeLessThan(300_000);
  }
}
