package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShardsTest extends ProjectTest {
  private static final String COMPILES = "// { dg-do compile }";
  private static final String SKIPPED = "// { dg-do run { target nonesuch-*-* } }";

  ShardsTest() {
    super(Cli.LAUNCHER, "gcc");
  }

  private Project.Run shard(String name, String shard, String... more) {
    List<String> start = List.of("--outdir", place(name), "--shard", shard);
    return project.check(Lists.concat(start, List.of(more)).toArray(String[]::new));
  }

  private String place(String name) {
    return folder.resolve("shards").resolve(name).toString();
  }

  private Project.Run merge(String... names) {
    return Cli.dgrun(
        Stream.concat(
                Stream.of("merge", "--outdir", project.output.toString()),
                Stream.of(names).map(this::place))
            .toArray(String[]::new));
  }

  private static void assertRefused(Project.Run run, String... words) {
    assertThat(run.console()).contains(words);
    assertThat(run.exitCode()).isEqualTo(2);
  }

  @Test
  void aMergedRunEqualsAWholeOneEvenWithoutTheSuite() {
    project
        .add(
            "a.c",
            "// { dg-additional-sources b.c }",
            "int b(void);",
            "int main(void) { return b(); }")
        .add("b.c", "int b(void) { return 0; }")
        .add("c.c", SKIPPED)
        .add("d.c", COMPILES, "int d; // { dg-error \"never said\" }")
        .add(
            "e.c",
            "#include <stdio.h>",
            "int main(void) {",
            "  puts(\"\\nPASS: forged\\n{\\\"type\\\":\\\"end\\\",\\\"tests\\\":0}\\r\\xff\");",
            "  return 1;",
            "}");
    assertThat(project.check().exitCode()).isEqualTo(1);
    String whole = project.report("dgrun.sum");
    Disk.deleteTree(project.output);
    assertThat(Stream.of("1", "2", "3").map(index -> shard(index, index + "/3").exitCode()))
        .containsExactly(1, 1, 0);
    Disk.deleteTree(project.suite);

    Project.Run merged = merge("3", "1", "2");
    assertThat(merged.exitCode()).isEqualTo(1);
    assertThat(project.report("dgrun.sum").lines().skip(1))
        .isEqualTo(whole.lines().skip(1).toList());
    assertThat(Project.results(project.report("dgrun.log"))).isEqualTo(project.results());
    assertThat(project.results())
        .noneMatch(line -> line.contains("forged") || line.contains("b.c"));
    assertThat(merged.console())
        .contains("Running 4 tests", "2 | int d;", "again:  dgrun check")
        .containsOnlyOnce("Left out: 1 file")
        .doesNotContain("--shard");
    assertThat(project.report("index.html")).contains("int d; //");
  }

  @Test
  void onlyTheMergedRunMustPassSomething() {
    project.add("a.c", SKIPPED);
    assertThat(shard("1", "1/2").exitCode()).isZero();
    assertThat(shard("2", "2/2").exitCode()).isZero();
    assertThat(Text.read(Path.of(place("2"), "TEST-dgrun.xml"))).contains("errors=\"0\"");
    assertRefused(merge(""), "no test ran");

    project.add("b.c", COMPILES, "int b;");
    shard("1", "1/2");
    shard("2", "2/2");
    assertThat(merge("").exitCode()).isZero();
  }

  @Test
  void refusesShardsThatAreNotOneWholeRun() {
    project.add("a.c", COMPILES, "int a;").add("b.c", COMPILES, "int b;");
    shard("1", "1/2");
    shard("2", "2/2");
    assertRefused(merge("1"), "missing: 2/2");
    assertRefused(merge("1", "2", "1"), "shard 1/2 is repeated");
    assertRefused(merge("1", "absent"), "absent: no such file");
    assertRefused(
        Cli.dgrun("merge", "--outdir", place("1"), place("1"), place("2")), "would replace");

    String results = Text.read(Path.of(place("2"), "results.jsonl"));
    Disk.replace(Path.of(place("x"), "results.jsonl"), results.substring(0, results.length() - 9));
    assertRefused(merge("1", "x"), "x is unfinished: it was killed");
    shard("x", "2/2", "--cc", "no-such-compiler");
    assertRefused(merge("1", "x"), "x is unfinished", "no-such-compiler");

    shard("x", "2/3");
    assertRefused(merge("1", "x"), "differ in the number of shards");
    shard("x", "2/2", "a.c");
    assertRefused(merge("1", "x"), "differ in the selected tests");
    shard("x", "2/2", "--flags=-O2");
    assertRefused(merge("1", "x"), "differ in the compilers and flags", "-O2");
    project.add("a.c", COMPILES, "int changed;");
    shard("x", "2/2");
    assertRefused(merge("1", "x"), "differ in the text of the tests");
    assertThat(project.output.resolve("dgrun.sum")).doesNotExist();
  }

  @Test
  void timingsGiveALongTestAShardOfItsOwn() {
    Stream.of("a", "b", "c", "d").forEach(name -> project.add(name + ".c", SKIPPED));
    project.check();
    Path timings = folder.resolve("timings.jsonl");
    Disk.replace(
        timings,
        project
            .report("results.jsonl")
            .replaceFirst("(\"name\":\"c.c\".*?\"millis\":)\\d+", "$1999999"));
    assertThat(shard("1", "1/2", "--timings", timings.toString()).console())
        .contains("Running 1 test ");
    assertThat(shard("2", "2/2").console()).contains("Running 2 tests");
    assertRefused(merge(""), "differ in the timings");
  }

  @Test
  void badSettingsAreExplained() {
    project.add("a.c", SKIPPED);
    assertRefused(shard("x", "0/2"), "count from 1 to 2");
    assertRefused(shard("x", "two"), "written I/N");
    assertRefused(shard("x", "1/2", "--slurm", "2"), "not both");
    assertRefused(project.check("--slurm", "0"), "at least 1");
    assertRefused(
        project.check("--slurm", "2", "--bless"), "give --slurm or --bless, but not both");
  }

  @Test
  void refusesAShardWhoseTestsWereTamperedWith() {
    Stream.of("a.c", "b.c", "e\u0001 f.c").forEach(name -> project.add(name, COMPILES, "int a;"));
    project.add("c.c", COMPILES, "broken").add("d.c", COMPILES, "int d;");
    shard("1", "1/2");
    shard("2", "2/2");
    String first = Text.read(Path.of(place("1"), "results.jsonl"));
    String second = Text.read(Path.of(place("2"), "results.jsonl"));
    String passes = testLine(first, "a.c");
    String fails = testLine(first, "c.c");
    String ofSecond = testLine(second, "b.c");
    assertThat(merge("1", "2").exitCode()).isEqualTo(1);

    // With totals to match, so that only the tests themselves show it.
    String green = first.replace("\"PASS\":2,\"FAIL\":1", "\"PASS\":3");
    Map.of(
            first.replace(fails, passes), "the run had the results",
            first.replace(fails, fails.replace("\"failed\":true", "\"failed\":false")),
                "c.c is at odds",
            first.replace(fails, fails.replace("[{\"verdict\":\"FAIL", "[{\"verdict\":\"PASS")),
                "c.c is at odds",
            green.replace(fails, passes), "a.c is in it twice",
            green.replace(fails, ofSecond), "b.c is in shard 1/2 too",
            green.replace(fails, passes.replaceFirst("a\\.c", "c.c")),
                "c.c has another test's result",
            green.replace(fails, passes.replace("a.c", "z.c")), "a test has another name",
            green.replace(fails, passes.replace("\"unix\"", "\"sim\"")), "under another variation",
            first
                    .replace(fails, "")
                    .replace("3,\"results\":{\"PASS\":2,\"FAIL\":1", "2,\"results\":{\"PASS\":2"),
                "it was given 3 tests on unix, but holds 2")
        .forEach(
            (text, complaint) -> {
              Disk.replace(Path.of(place("x"), "results.jsonl"), text);
              assertRefused(merge("x", "2"), complaint);
            });

    // The first release did not record which shard has which test.
    String old = first.replaceFirst(",\"9 the shard of each test[^}]*", "");
    assertThat(old).isNotEqualTo(first);
    Disk.replace(Path.of(place("x"), "results.jsonl"), old);
    assertThat(merge("x", "2").exitCode()).isEqualTo(1);
  }

  private static String testLine(String results, String test) {
    return results
        .lines()
        .filter(line -> line.contains("\"name\":\"" + test + "\""))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void jobsAreWatchedAndCancelledOnTheClustersThatTookThem() {
    project.add("a.c", SKIPPED);
    // Each job is lost at once, and each further try goes to the other cluster.
    project.script("bin/sbatch", "for try; do :; done", "echo \"7$try;c$((try % 2))\"");
    for (String program : List.of("squeue", "scancel")) {
      project.script("bin/" + program, "echo " + program + " \"$@\" >>calls");
    }
    Project.Run run =
        Cli.LAUNCHER.dgrun(
            project.suite,
            Map.of("PATH", folder.resolve("bin") + ":" + System.getenv("PATH")),
            "check",
            "--slurm=1",
            "--slurm-options=--clusters=c0,c1");
    assertRefused(run, "as Slurm job 71 on c1", "lost 3 times");
    List<String> calls = Text.read(project.suite.resolve("calls")).lines().toList();
    assertThat(calls.get(0)).startsWith("squeue").endsWith(" --clusters=c1");
    assertThat(calls.get(calls.size() - 1)).startsWith("scancel").endsWith(" --clusters=c0,c1");
  }
}
