package io.github.dgrun.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.cache.Digests;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ExclusiveTest extends ProjectTest {
  ExclusiveTest() {
    super("gcc");
  }

  /** A test that runs a script in the folder that all of them share. */
  private void test(String name, String directive, String script) {
    project.add(
        name,
        directive,
        "int system(const char *);",
        "int main(void) { return system(\"cd '" + folder + "' && " + script + "\") != 0; }");
  }

  private static String await(String file) {
    return "for i in $(seq 600); do [ -e %s ] || sleep 0.05; done && [ -e %s ]"
        .formatted(file, file);
  }

  @Test
  void testsOfOneNameTakeTurnsWhileOthersRunBesideThem() {
    String name = "exclusive-" + Digests.name(Path.of("").toAbsolutePath().toString());
    project.add("dgrun.toml", "[[resources]]", "files = ['db/**']", "exclusive = '" + name + "'");
    // The first holds the name until the last test of the suite has met it.
    String turn = "mkdir port && touch held && " + await("met") + " && sleep 0.1 && rmdir port";
    List.of("a.c", "b.c").forEach(file -> test(file, "// { dg-exclusive " + name + " }", turn));
    List.of("db/c.c", "db/d.c").forEach(file -> test(file, "", turn));
    test("z.c", "", await("held") + " && touch met");
    Path list = folder.resolve("list.cmake");
    Project.Run run = project.check("-j", "4", "--ctest-list", list.toString());
    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(Text.read(list)).contains("(\"db/c.c\" 1 " + name + ")", "(\"z.c\")");
  }

  @Test
  void anotherProcessWaitsForTheName() {
    String name = "exclusive-" + Digests.name(Path.of("").toAbsolutePath().toString());
    test("a.c", "// { dg-exclusive " + name + " }", "[ -e free ]");
    test("z.c", "", "touch last");
    NamedLocks locks = NamedLocks.tryAll(List.of(name)).orElseThrow();
    CompletableFuture<Finished> other =
        CompletableFuture.supplyAsync(() -> Processes.run(project.process(List.of("-j", "1"))));
    assertThat(Processes.run(Command.of("sh", "-c", await("last")).in(folder)).succeeded())
        .isTrue();
    Disk.replace(folder.resolve("free"), "");
    locks.release();
    assertThat(other.join().succeeded()).as(other.join().text()).isTrue();
  }

  @Test
  void aTestThatCountsAsAllJobsRunsAlone() {
    project.add("dgrun.toml", "[[resources]]", "files = ['big.c']", "jobs = 9");
    test("big.c", "", "touch big && sleep 0.2 && ! ls small.* && rm big");
    for (String file : List.of("a.c", "z.c")) {
      test(file, "", "touch small.$$ && sleep 0.2 && [ ! -e big ] && rm small.$$");
    }
    Project.Run run = project.check("-j", "3");
    assertThat(run.exitCode()).as(run.console()).isZero();
  }

  @Test
  void aBadNameIsRefused() {
    project.add("a.c", "// { dg-exclusive {a b} }");
    assertThat(project.goal("lint").console()).contains("a.c:1: dg-exclusive takes a name of");
    project.add("dgrun.toml", "[[resources]]", "files = ['*']", "exclusive = ''");
    assertThat(project.check().console()).contains("resources.exclusive must be a name of");
  }
}
