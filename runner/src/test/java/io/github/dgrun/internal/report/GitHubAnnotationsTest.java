package io.github.dgrun.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.model.Explanation;
import io.github.dgrun.internal.model.Verdict;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GitHubAnnotationsTest {
  @Test
  void failuresAreTheOnlyCommands(@TempDir Path folder) {
    Runs runs = new Runs(folder);
    runs.environment = Map.of("GITHUB_ACTIONS", "true", "GITHUB_WORKSPACE", folder.toString());
    runs.report(runs.everyKind());
    List<String> commands =
        runs.console.stream()
            .filter(line -> line.strip().startsWith("::") || line.contains("##["))
            .toList();
    assertThat(commands)
        .extracting(line -> line.substring(0, line.indexOf("::", 2)))
        .containsExactly(
            "::error file=suite/a/fails.c,line=2,title=FAIL a/fails.c on unix",
            "::error file=suite/a/<i>%2Codd.c,line=1,title=UNRESOLVED a/<i>%2Codd.c on unix",
            "::warning file=suite/b/deep/flaky.c,line=1,title=FLAKY b/deep/flaky.c on unix",
            "::error file=suite/a/fails.c,line=2,title=FAIL a/fails.c on sim",
            "::error file=suite/z/the_slowest_of_all.c,line=1,title=FAIL z/the_slowest_of_all.c on sim");
    assertThat(commands.get(0))
        .contains("::line 2: expected an error matching \"x\"%0Ait said:%0A")
        .endsWith("100%25")
        .doesNotContain("\n", "\r", "\033");
  }

  @Test
  void thereAreNoneElsewhere(@TempDir Path folder) {
    Runs runs = new Runs(folder);
    assertThat(runs.report(runs.everyKind()).console)
        .isNotEmpty()
        .noneMatch(line -> line.startsWith("::"));
  }

  @Test
  void thoseThatGitHubWouldHideAreCounted(@TempDir Path folder) {
    Runs runs = new Runs(folder);
    runs.environment = Map.of("GITHUB_ACTIONS", "true");
    for (int failures : List.of(10, 13)) {
      runs.console.clear();
      runs.report(
          IntStream.range(0, failures)
              .mapToObj(
                  n ->
                      runs.test(
                          "unix",
                          n + ".c",
                          Verdict.FAIL,
                          Explanation.of("the build made no program to run"),
                          ""))
              .toList());
      assertThat(runs.console).filteredOn(line -> line.startsWith("::error")).hasSize(10);
      assertThat(
              runs.console.stream()
                  .filter(line -> line.startsWith("::notice"))
                  .map(line -> line.replaceFirst(".* has ", "")))
          .isEqualTo(failures == 10 ? List.of() : List.of("3 more errors."));
    }
  }
}
