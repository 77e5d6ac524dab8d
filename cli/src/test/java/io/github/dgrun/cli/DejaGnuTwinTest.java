package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.goal.runtest.Runtest;
import io.github.dgrun.internal.goal.runtest.RuntestArguments;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Generated suites must give the same {@code .sum} under DejaGnu as under dgrun with one job and
 * with two. The variables DGRUN_SEED and DGRUN_SUITES choose the first, or several with commas, and
 * how many follow each.
 */
class DejaGnuTwinTest {
  /** An error's words are each runner's own, and so are the totals that follow from them. */
  private static final Pattern COMPARED =
      Pattern.compile(
          "([XK]?(PASS|FAIL)|UN[A-Z]+|WARNING|NOTE): .*|second.*|Running target .*|twin version .*|Native .*");

  /** What dgrun adds to a driver that has reported an error and would otherwise be green. */
  private static final Pattern ADDED =
      Pattern.compile("UNRESOLVED: twin[-.][\\w/]+\\.exp(:\\w+)?: broken");

  @TempDir Path folder;

  static LongStream seeds() {
    long count = Long.parseLong(Environment.find("DGRUN_SUITES").orElse("12"));
    return Stream.of(Environment.find("DGRUN_SEED").orElse("1").split(","))
        .mapToLong(Long::parseLong)
        .flatMap(first -> LongStream.range(first, first + count));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithDejaGnu(long seed) {
    Project.needs("runtest", "tclsh");
    String site = new GeneratedSuite(seed, folder.resolve("source/testsuite")).write();
    List<String> options =
        List.of(
            "--tool=twin",
            "--srcdir="
                + List.of("../../source/testsuite", "../../source", folder + "/source/testsuite")
                    .get((int) (seed % 3)));
    // Drivers that are named by their paths run in another order.
    List<String> named =
        List.copyOf(
            FileTree.matching(folder.resolve("source/testsuite"), List.of("twin*/**/*.exp"))
                .keySet());
    List<String> words = Lists.concat(options, seed % 6 == 2 ? named : List.of());
    Path theirs = buildTree("theirs", site);
    Finished dejaGnu =
        Processes.run(
            Command.of(Lists.concat(List.of("runtest"), words))
                .in(theirs)
                .withEnvironment(Map.of("LC_ALL", "C.UTF-8")));
    List<String> expected = lines(theirs);
    for (String jobs : List.of("-j1", "-j2")) {
      Path ours = buildTree("ours" + jobs, site);
      Outcome outcome =
          Runtest.run(
              new Settings(ours, Setting::longFlag),
              RuntestArguments.parse(Lists.concat(words, List.of(jobs))),
              new Frontend(
                  new Terminal(
                      new PrintWriter(new StringWriter()),
                      new PrintWriter(new StringWriter()),
                      false),
                  0,
                  test -> ""));
      List<String> given = lines(ours);
      List<String> alike = given.stream().filter(ADDED.asMatchPredicate().negate()).toList();
      assertThat(alike).as("seed %s, %s", seed, jobs).containsExactlyInAnyOrderElementsOf(expected);
      if (!site.contains("MULTIPASS") && jobs.equals("-j1")) {
        assertThat(results(alike)).as("the order, seed %s", seed).isEqualTo(results(expected));
      }
      boolean isGreen =
          dejaGnu.succeeded()
              && alike.equals(given)
              && given.stream().anyMatch(line -> line.matches("(PASS|[XK]FAIL).*"));
      assertThat(outcome.status().exitCode() == 0).as("green, seed %s", seed).isEqualTo(isGreen);
    }
  }

  private Path buildTree(String name, String site) {
    Path program = folder.resolve(name + "/doubler");
    Disk.replace(
        program,
        "#!/bin/sh\nprintf '? '; read -r number; echo \"=$((number * 2)).\"; exit $((number % 3))\n");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    Path objdir = folder.resolve(name + "/testsuite");
    Disk.replace(objdir.resolve("site.exp"), site);
    return objdir;
  }

  private static List<String> lines(Path objdir) {
    return Text.read(objdir.resolve("twin.sum"))
        .lines()
        .filter(COMPARED.asMatchPredicate())
        .toList();
  }

  private static List<String> results(List<String> lines) {
    return Project.results(String.join("\n", lines));
  }
}
