package io.github.dgrun.internal.goal.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.goal.Goals;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.testing.Launcher;
import io.github.dgrun.internal.testing.ProjectTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class WatchTest extends ProjectTest {
  private final BlockingQueue<String> console = new LinkedBlockingQueue<>();

  WatchTest() {
    super(Launcher.of(Goals.WATCH), "gcc");
  }

  /** What is said until a run that says this has ended. One save may start two runs. */
  private String await(String wanted) throws InterruptedException {
    StringBuilder all = new StringBuilder();
    for (int start = 0; ; ) {
      String line = console.poll(60, TimeUnit.SECONDS);
      assertThat(line).as("%s in %s", wanted, all).isNotNull();
      all.append(line).append('\n');
      if (line.startsWith("Watching")) {
        if (all.indexOf(wanted, start) >= 0) {
          return all.substring(start);
        }
        start = all.length();
      }
    }
  }

  @Test
  void aSavedFileRunsWhatItAffects() throws IOException, InterruptedException {
    String compile = "// { dg-do compile }";
    Path header = folder.resolve("include/sub/a.h");
    Disk.replace(header, "#error\n");
    project.add("a.c", compile, "#include <sub/a.h>").add("b.c", compile);
    List<String> arguments =
        List.of(
            "watch",
            "--why",
            "--srcdir=" + project.suite,
            "--outdir=" + project.output,
            "--flags=-I" + folder.resolve("include"));
    Thread watch = new Thread(() -> Launcher.of(Goals.WATCH).here().apply(arguments, console::add));
    watch.start();
    try {
      await("FAIL  a.c");
      Disk.replace(header, "\n");
      assertThat(await("2 PASS"))
          .as("the header of a test that has never passed")
          .contains("a.h changed.", "1 to run");
      project.add("new/c.c", compile, "#error");
      assertThat(await("FAIL  new/c.c")).contains("1 to run");
      project.add("dgrun.toml", "[");
      await("not valid TOML");
      assertThat(project.output.resolve("dgrun.sum")).doesNotExist();
      project.add("new/c.c", compile);
      Disk.deleteFile(project.suite.resolve("dgrun.toml"));
      await("3 PASS");

      project.add("b.c", compile, "// { dg-golden diagnostics }");
      await("there is no b.c.diagnostics.golden");
      Path golden = Files.createFile(project.suite.resolve("b.c.diagnostics.golden"));
      await("3 PASS");
      Files.writeString(golden, "saved in place\n");
      await("-saved in place");

      Path shared = folder.resolve("elsewhere/shared.txt");
      Disk.replace(shared, "");
      Files.delete(golden);
      Files.createSymbolicLink(golden, shared);
      await("3 PASS");
      Files.writeString(shared, "behind a link\n");
      await("-behind a link");
    } finally {
      watch.interrupt();
      watch.join();
    }
  }

  @Test
  void aFlagThatWouldWriteToTheSuiteIsRefused() {
    assertThat(project.goal("watch", "--bless").console()).contains("watch does not take --bless");
  }
}
