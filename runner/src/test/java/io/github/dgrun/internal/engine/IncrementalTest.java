package io.github.dgrun.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.support.process.Programs;
import io.github.dgrun.internal.testing.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Changes each kind of input in turn, and sees exactly which tests run again. */
class IncrementalTest {
  private static final List<String> ALL = List.of("compile.c", "header.c", "loaded.c", "run.c");
  private static final List<String> LINKED = List.of("loaded.c", "run.c");

  private Project project;
  private Path tools;
  private final Map<String, String> environment = new HashMap<>();
  private final List<String> arguments = new ArrayList<>();

  /** The tests that a run in a JVM of its own, with its own environment, did not reuse. */
  private List<String> ran() {
    Finished run =
        Processes.run(
            project
                .process(Lists.concat(List.of("--why"), arguments))
                .withEnvironment(environment));
    assertThat(run.text()).contains("Reused ");
    return ALL.stream().filter(name -> run.text().contains("\n" + name + ": ")).toList();
  }

  private void wrap(String name, String real, String comment) {
    project.script(
        "tools/" + name, "# " + comment, "exec " + Programs.find(real).orElseThrow() + " \"$@\"");
  }

  private void library(String file, String source) {
    Disk.replace(tools.resolve("lib.c"), source);
    Disk.createFolder(tools.resolve(file).getParent());
    assertThat(
            Processes.run(Command.of("gcc", "-shared", "-fPIC", "lib.c", "-o", file).in(tools))
                .clean())
        .isTrue();
  }

  @Test
  void onlyTheAffectedTestsRunAgain(@TempDir Path folder) {
    Project.needs("gcc", "strace");
    project = new Project(folder);
    tools = folder.resolve("tools");
    Stream.of("gcc", "as", "ld").forEach(tool -> wrap(tool, tool, "first"));
    library("link/libanswer.so", "int answer = 0;");
    library("load/libanswer.so", "int answer = 0;");
    project
        .add("compile.c", "// { dg-do compile }", "#if __has_include(<maybe.h>)", "#endif")
        .add("header.c", "// { dg-do compile }", "#include <mine.h>")
        .add("run.c", "int helper(void);", "int main() { return helper(); }")
        .add(
            "loaded.c",
            "// { dg-options \"-L" + tools + "/link -lanswer\" }",
            "extern int answer;",
            "int main() { return answer; }")
        .add("util/helper.c", "int helper(void) { return 0; }")
        .add("data/input.txt", "one");
    Disk.replace(tools.resolve("include/mine.h"), "int one;");
    arguments.addAll(
        List.of("--cc", tools + "/gcc", "--flags=-B" + tools + " -I" + tools + "/include"));
    Disk.createFolder(tools.resolve("first"));
    environment.put("LD_LIBRARY_PATH", tools + "/first:" + tools + "/load");
    assertThat(ran()).isEqualTo(ALL);
    List<String> results = project.results();

    project.suite.resolve("run.c").toFile().setLastModified(1000);
    project.add("util/unused.h", "");
    assertThat(ran()).as("times, and a header that nobody reads").isEmpty();
    assertThat(project.results()).isEqualTo(results);

    changeFiles();
    changeTools();

    project.add("run.c", "int main() { return 1; }");
    assertThat(ran()).as("the test").containsExactly("run.c");
    assertThat(ran()).as("a failure").containsExactly("run.c");
  }

  private void changeFiles() {
    Disk.replace(tools.resolve("include/mine.h"), "int two;");
    assertThat(ran()).as("a header").containsExactly("header.c");
    project.add("util/mine.h", "int three;");
    assertThat(ran()).as("a header that shadows another").containsExactly("header.c");
    project.add("util/maybe.h", "");
    assertThat(ran()).as("a header that was only asked about").containsExactly("compile.c");
    project.add("util/helper.c", "int helper(void) { return 1 - 1; }");
    assertThat(ran()).as("a support source").isEqualTo(LINKED);
    project.add("data/input.txt", "two");
    assertThat(ran()).as("a data file").isEqualTo(LINKED);
    library("link/libanswer.so", "int answer = 0, linked;");
    assertThat(ran()).as("a library linked").containsExactly("loaded.c");
    library("load/libanswer.so", "int answer = 0, loaded;");
    assertThat(ran()).as("a library loaded").containsExactly("loaded.c");
    library("first/libanswer.so", "int answer = 0;");
    assertThat(ran()).as("a library that shadows another").containsExactly("loaded.c");
  }

  private void changeTools() {
    wrap("ld", "ld", "second");
    assertThat(ran()).as("the linker").isEqualTo(LINKED);
    wrap("as", "as", "second");
    assertThat(ran()).as("the assembler").containsAll(LINKED);
    wrap("gcc", "gcc", "second");
    assertThat(ran()).as("the compiler").isEqualTo(ALL);
    arguments.set(2, arguments.get(2) + " -O1");
    assertThat(ran()).as("the flags").isEqualTo(ALL);
    environment.put("TZ", "Asia/Tokyo");
    assertThat(ran()).as("the environment").isEqualTo(ALL);
    project.add("dgrun.toml", "tests.prune = ['x']");
    assertThat(ran()).as("the profile").isEqualTo(ALL);
    arguments.add("--target_board=unix/-g");
    assertThat(ran()).as("the board").isEqualTo(ALL);
  }
}
