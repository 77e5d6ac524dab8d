package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.support.process.Programs;
import io.github.dgrun.internal.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** As on macOS, a test's processes have no session by which they could be found. */
class WithoutSetsidTest {
  /** Leaves a child, an orphan, an orphan in its own session, and one that has no variables. */
  private static final String FORKS =
      """
      // { dg-timeout 2 }
      #include <stdio.h>
      #include <unistd.h>
      static void note(void) {
        FILE *ids = fopen("%s", "a");
        fprintf(ids, "%%d\\n", (int) getpid());
        fclose(ids);
      }
      static void stay(void) { note(); sleep(100); _exit(0); }
      int main(void) {
        char *none[] = {0};
        if (!fork()) stay();
        if (!fork()) { if (!fork()) stay(); _exit(0); }
        if (!fork()) { if (!fork()) { setsid(); stay(); } _exit(0); }
        if (!fork()) {
          if (!fork()) { note(); execle("/bin/sleep", "sleep", "100", (char *) 0, none); }
          sleep(1);
          _exit(0);
        }
        stay();
      }
      """;

  @TempDir Path folder;

  private Finished check(Project project, String... flags) throws IOException {
    Project.needs("gcc", "as", "ld", "ps");
    Path tools = Disk.createFolder(folder.resolve("tools"));
    for (String tool : List.of("gcc", "as", "ld", "ps")) {
      Files.createSymbolicLink(tools.resolve(tool), Programs.find(tool).orElseThrow());
    }
    return Processes.run(
        project.process(List.of(flags)).withEnvironment(Map.of("PATH", tools.toString())));
  }

  private static void assertGone(Path ids, int count) {
    assertThat(Text.read(ids).lines())
        .hasSize(count)
        .allMatch(
            id ->
                Processes.run(Command.of("ps", "-o", "stat=", "-p", id))
                    .text()
                    .strip()
                    .matches("|Z.*"));
  }

  @Test
  void aTestThatForksAndHangsLeavesNoProcess() throws IOException {
    Path ids = folder.resolve("ids");
    Project project =
        new Project(folder)
            .add("forks.c", FORKS.formatted(ids))
            .add("passes.c", "int main(void) { return 0; }");
    Finished run = check(project);
    assertThat(run.exit()).isEqualTo(new Exit.Status(1));
    assertThat(run.text()).contains("timed out after 2 s");
    assertThat(project.results()).contains("PASS: passes.c execution test");
    assertGone(ids, 5);
  }

  @Test
  void aStrayIsEndedAndReuseSaysWhyItStepsAside() throws IOException {
    Path ids = folder.resolve("ids");
    String start = FORKS.formatted(ids).replaceFirst("(?s)int main.*", "");
    Project project =
        new Project(folder).add("stray.c", start, "int main(void) { if (!fork()) stay(); }");
    Finished run = check(project, "--incremental");
    assertThat(run.exit()).isEqualTo(new Exit.Status(0));
    assertThat(run.text()).contains("warning: no result is reused", "setsid");
    assertGone(ids, 1);
  }
}
