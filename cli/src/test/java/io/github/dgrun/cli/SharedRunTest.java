package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.goal.check.Claims;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Processes that share a suite through a folder, as under GCC's {@code make -j}. */
class SharedRunTest extends ToySuite {
  private static final String PASSES = "/* { dg-do preprocess } */";

  private Command part(String output, String... arguments) {
    List<String> words = List.of("runtest", "--srcdir=" + project.suite, "--outdir=" + output);
    return Cli.LAUNCHER
        .command(Lists.concat(words, List.of(arguments)))
        .in(folder)
        .withEnvironment(
            Map.of(Claims.VARIABLE, Disk.createFolder(folder.resolve("claims")).toString()));
  }

  /** Runs the parts one after another, and gives what they printed, each with its exit code. */
  private String make(Command... parts) {
    Project.needs("make");
    Disk.replace(
        folder.resolve("Makefile"),
        Stream.of(parts)
            .map(part -> "\t@" + part.line() + "; echo exit $$?\n")
            .collect(Collectors.joining("", "all:\n", "")));
    return Processes.run(parts[0].withArguments(List.of("make"))).text();
  }

  private List<String> results(String summary) {
    return Project.results(Text.read(folder.resolve(summary)));
  }

  @Test
  void eachTestRunsOnceInEveryPass() {
    project.add("a.c", PASSES).add("b.c", "#error broken");
    String boards = "--target_board=unix{-O0,-O1}";

    String said =
        make(part("1", boards, "conformance.exp=a.c"), part("2", boards), part("3", boards));

    assertThat(said)
        .containsSubsequence(
            "exit 0", "exit 1", "Left out: 2 tests (taken by another process", "exit 0");
    assertThat(results("1/dgrun.sum")).hasSize(2);
    assertThat(results("2/dgrun.sum")).isNotEmpty().allMatch(line -> line.contains("b.c"));
    assertThat(Text.read(folder.resolve("3/TEST-dgrun.xml"))).contains("tests=\"0\" errors=\"0\"");
  }

  @Test
  void theClaimsOfAnEarlierRunAreRefusedUntilTheyAreCleared() {
    project.add("a.c", PASSES);
    assertThat(make(part("1"), part("1")))
        .as("the same reports")
        .containsSubsequence("exit 0", "exit 2");
    project.add("new.c", PASSES);

    Finished later = Processes.run(part("2"));
    assertThat(later.exit()).isEqualTo(new Exit.Status(2));

    String advice = later.text().replaceFirst("(?s).*clear them with: ([^\n]*).*", "$1");
    assertThat(Processes.run(Command.of("sh", "-c", advice)).clean()).isTrue();
    assertThat(Processes.run(part("2")).succeeded()).isTrue();
    assertThat(results("2/dgrun.sum")).hasSize(2);
  }

  @Test
  void aTestWhoseProcessWasKilledIsUnresolved() {
    project
        .add("toy.dg/a.c", PASSES)
        .add(
            "toy.dg/b.c",
            PASSES,
            "/* { dg-final { exec sh -c {kill -9 $(ps -o ppid= -p $(ps -o sid= -p $$))} } } */")
        .add("toy.dg/c.c", PASSES);

    String said = make(part("1", "--tool=toy"), part("2", "--tool=toy"));

    assertThat(said).containsSubsequence("exit 137", "exit 1");
    assertThat(results("2/toy.sum"))
        .contains("PASS: toy.dg/c.c (test for excess errors)")
        .anyMatch(
            line -> line.startsWith("UNRESOLVED: toy.dg/b.c: the process that had claimed it"));
  }
}
