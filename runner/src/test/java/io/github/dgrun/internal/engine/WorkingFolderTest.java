package io.github.dgrun.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a test's program starts with does not depend on shortcuts, or on the tests before it. */
class WorkingFolderTest extends ProjectTest {
  WorkingFolderTest() {
    super("gcc");
  }

  private void addScript(String name, String script) {
    project.add(
        name, "#include <stdlib.h>", "int main() { return system(\"" + script + "\") != 0; }");
  }

  @Test
  void noTestSeesWhatAnotherDidToTheDataFiles() {
    project.add("data/in/a.txt", "one");
    String isFresh =
        "[ $(cat in/a.txt) = one ] && [ -w in/a.txt ] && [ ! -x in/a.txt ] && [ ! -h in/a.txt ]"
            + " && [ ! -h in ] && [ $(ls in) = a.txt ] && [ $(stat -c %h in/a.txt) = 1 ]";
    List<String> changes =
        List.of(
            "true",
            "echo two >in/a.txt",
            "cp -p in/a.txt was; echo two >in/a.txt; touch -r was in/a.txt",
            "chmod +x in/a.txt",
            "rm in/a.txt",
            "touch in/b.txt",
            "mv in/a.txt b; ln -s ../b in/a.txt",
            "mv in out; ln -s out in",
            "ln in/a.txt ../../../linked",
            "rm -r $PWD",
            "true");
    for (int i = 0; i < changes.size(); i++) {
      addScript((10 + i) + ".c", isFresh + " && { " + changes.get(i) + "; }");
    }
    Project.Run run = project.check("-j", "1");
    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(project.results()).hasSize(2 * changes.size());
  }

  @Test
  void onlyTheToolsGetATunedHeapAndNotInAPlainRun() {
    assumeTrue(System.getenv("GLIBC_TUNABLES") == null, "GLIBC_TUNABLES is set");
    Path seen = folder.resolve("seen");
    String compiler = project.script("cc", "echo \"$GLIBC_TUNABLES\" >" + seen, "exec gcc \"$@\"");
    addScript("a.c", "! env | grep GLIBC_TUNABLES");
    assertThat(project.check("--cc", compiler).exitCode()).isZero();
    assertThat(seen).content().contains("glibc.malloc");
    assertThat(project.check("--cc", compiler, "--plain").exitCode()).isZero();
    assertThat(seen).content().isBlank();
  }
}
