package io.github.dgrun.internal.performance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.sample.RunFile;
import io.github.dgrun.internal.performance.sample.RunRecord;
import io.github.dgrun.internal.performance.sample.Sample;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.support.process.Programs;
import io.github.dgrun.internal.testing.Project;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CheckPerformanceTest extends MeasuringTest {
  private static final String REPORTS_ITS_COST =
      """
      #include <stdio.h>
      int main(void) { printf("dgrun-performance 1 user_ns=%lld section=<fill>\\n", COST * 1000001LL); }
      """;

  private RunRecord samples() {
    return RunFile.read(project.output.resolve("performance.json"));
  }

  @Test
  void aBaselineIsRecordedComparedWithAndKept() {
    project.add("performance/a.c", REPORTS_ITS_COST).add("performance/b.c", "int main(void) {}");
    Path baseline = project.suite.resolve("performance-baseline.json");
    assertThat(measure("--flags=-DCOST=1", "--update").exitCode()).isZero();
    String recorded = Text.read(baseline);
    assertThat(recorded).contains("-DCOST=1", "\"machine\"", "\"compiler\"");

    if (Programs.find("valgrind").isPresent()) {
      assertThat(RunFile.read(baseline).tests().get("performance/a.c").counts()).hasSize(2);
    }

    Project.Run slower = measure("--flags=-DCOST=9000", "performance/a.c");
    assertThat(slower.exitCode()).isEqualTo(1);
    assertThat(slower.console())
        .contains(
            "recorded with other flags", "\"<fill>\" went from 1.000 ms to 9.000 s", "REGRESSED");
    assertThat(results()).contains("FAIL: performance/a.c \"<fill>\"");
    assertThat(Text.read(baseline)).isEqualTo(recorded);
    assertThat(project.report("performance.html"))
        .contains("&lt;fill&gt;", "Across 2 kept runs")
        .doesNotContain("<fill>");
    assertThat(project.report("dgrun-performance.sum"))
        .contains(
            "%-25s\t%-25s\t   0r  900u    0s         0mem    0pf \n".formatted("a.c", "<fill>"));
    assertThat(project.output.resolve("dgrun.sum")).doesNotExist();

    assertThat(measure("--flags=-DCOST=9000", "--update", "performance/a.c").console())
        .contains("1 measured, 1 kept, 0 removed");
    Disk.replace(
        baseline, Text.read(baseline).replaceAll("(\"(machine|compiler)\" : \")", "$1Older "));
    Project.Run same = measure("--flags=-DCOST=9000", "performance/a.c");
    assertThat(same.exitCode()).isEqualTo(1);
    assertThat(results()).contains("UNRESOLVED: performance/a.c setup");
    assertThat(same.console())
        .contains("on another machine: \"Older", "with another compiler: \"Older", "--any-setup");
    assertThat(measure("--flags=-DCOST=9000", "--any-setup", "performance/a.c").exitCode())
        .isZero();

    assertThat(measure("--instructions", "--baseline=" + baseline).console())
        .contains("holds times");
    project.add("performance/c.c", "int main(void) {}");
    assertThat(measure("performance/c.c"))
        .matches(run -> run.exitCode() == 2 && run.console().contains("nothing was compared"));
  }

  @Test
  void aBadBaselineStopsTheRunAndIsLeftAlone() {
    project.add("performance/a.c", "int main(void) {}");
    Path baseline = folder.resolve("base.json");
    assertThat(measure("--baseline=" + baseline).console()).contains("there is no baseline at");
    Disk.replace(baseline, "{\n\"format\": ");
    Project.Run run = measure("--baseline=" + baseline);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.console()).contains("base.json:2: the file is damaged");
    assertThat(baseline).hasContent("{\n\"format\": ");
    assertThat(measure("--baseline=" + baseline, "--update").exitCode()).isZero();
    assertThat(RunFile.read(baseline).tests()).containsOnlyKeys("performance/a.c");

    Disk.copy(baseline, project.output.resolve("performance.json"));
    assertThat(measure("--baseline=" + project.output.resolve("performance.json")).console())
        .contains("would overwrite the baseline");
  }

  @Test
  void whatFailsToBuildOrRunIsAFailure() {
    project
        .add("performance/unbuilt.c", "int main(void) { return nothing; }")
        .add("performance/crashes.c", "#include <stdlib.h>", "int main(void) { abort(); }")
        .add(
            "performance/later.c",
            "#include <stdio.h>",
            "int main(void) { return !fopen(\"" + folder.resolve("once") + "\", \"wx\"); }")
        .add(
            "performance/fresh.c",
            "#include <stdio.h>",
            "int main(void) { return !fopen(\"once\", \"wx\"); }")
        .add("performance/other.c", "int main(void) { return STATUS; }");
    Project.Run run = measure("--flags=-DSTATUS=0", "--against-flags=-DSTATUS=3");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.console()).contains("(SIGABRT)", "performance/unbuilt.c: FAIL, not measured");
    assertThat(results())
        .contains(
            "FAIL: performance/crashes.c execution test",
            "FAIL: performance/other.c execution test (other configuration)",
            "PASS: performance/fresh.c execution test")
        .anyMatch(line -> line.startsWith("FAIL: performance/later.c execution test"));
    assertThat(samples().tests()).containsOnlyKeys("performance/fresh.c");
  }

  @Test
  void peakMemoryIsTheTestsOwnAndItsDoublingIsFound() {
    project
        .add(
            "performance/a.c",
            "static volatile char block[MIB << 20];",
            "int main(void) { for (int i = 0; i < MIB << 20; i += 1024) block[i] = 1; }")
        .add("dgrun.toml", "[[performance.thresholds]]", "files = ['**/a.c']", "percent = 50");
    assertThat(measure("--flags=-DMIB=16", "--against-flags=-DMIB=8").exitCode()).isEqualTo(1);
    assertThat(
            Arrays.stream(
                Metric.PEAK_MEMORY.values(samples().against().get("performance/a.c").samples())))
        .allMatch(bytes -> bytes > 7 << 20 && bytes < 14 << 20);
    assertThat(results()).contains("FAIL: performance/a.c peak memory");
  }

  @Test
  void twoPercentMoreInstructionsAreFound() {
    assumeTrue(Programs.find("valgrind").isPresent(), "valgrind is not installed");
    project.add(
        "performance/a.c", "int main(void) { for (volatile int i = 0; i < N * 30000; i++) {} }");
    project.goal(
        "check-performance",
        "--instructions",
        "--repeats=2",
        "--flags=-DN=102",
        "--against-flags=-DN=100");
    assertThat(results()).contains("FAIL: performance/a.c instructions");
  }

  @Test
  void gccsMarkersChooseTheBuilds() {
    project
        .add(
            "dgrun.toml",
            "extends = 'libstdc++'",
            "[native]",
            "support = []",
            "[suite]",
            "data-files = []")
        .add("performance/plain.cc", "static_assert(__cplusplus == 201103, \"\");", "int main() {}")
        .add(
            "performance/marked.cc",
            "// The standard: STD=gnu++17",
            "// Both ways: TEST_B",
            "static_assert(__cplusplus == 201703);",
            "#if defined NOTHREAD == defined _REENTRANT",
            "#error one or the other",
            "#endif",
            "#ifdef TEST_S1",
            "int main() {}",
            "#elif defined TEST_T2",
            "int main() {}",
            "#elif defined TEST_B",
            "int main() {}",
            "#endif");
    Project.Run run = measure("--repeats=1", "--allow-missing");
    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(samples().tests())
        .containsOnlyKeys(
            "performance/plain.cc",
            "performance/marked.cc TEST_B",
            "performance/marked.cc TEST_B thread",
            "performance/marked.cc TEST_S1",
            "performance/marked.cc TEST_T2 thread");
    assertThat(project.report("libstdc++-performance.sum").lines())
        .hasSize(5)
        .allMatch(line -> line.matches("\\S+ *\t.*\t +\\d+r +\\d+u +\\d+s +\\d+mem +\\d+pf "));
  }

  @Test
  void everyStandardIsJudgedAndComparedWithItself() {
    project
        .add("dgrun.toml", "[standards]", "always = ['14', '17']")
        .add("performance/crashes.cc", "int main() { return __cplusplus == 201402; }")
        .add("performance/newer.cc", "// { dg-do run { target c++17 } }", "int main() {}")
        .add(
            "performance/slower.cc",
            "#define COST (__cplusplus == 201402 ? OLDEST : 9000)",
            REPORTS_ITS_COST);
    Project.Run run = measure("--flags=-DOLDEST=9000", "--against-flags=-DOLDEST=1");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(results())
        .as(run.console())
        .contains(
            "FAIL: performance/crashes.cc  -std=gnu++14 execution test",
            "PASS: performance/crashes.cc  -std=gnu++17 execution test",
            "UNSUPPORTED: performance/newer.cc  -std=gnu++14",
            "FAIL: performance/slower.cc -std=gnu++14 \"<fill>\"",
            "PASS: performance/slower.cc -std=gnu++17 \"<fill>\"");
    assertThat(samples().tests()).containsKey("performance/newer.cc -std=gnu++17");
    assertThat(project.report("performance/results.jsonl").lines())
        .filteredOn(line -> line.contains("\"performance/newer.cc\""))
        .hasSize(1);
  }

  @Test
  void noMarkedBuildIsLost() {
    project
        .add(
            "dgrun.toml",
            "[standards]",
            "always = ['14', '17']",
            "[performance]",
            "standard-marker = ' STD='",
            "builds = [{ marker = 'WAY_.', flags = ['-D{marker}=1'], label = 'way' }]")
        .add(
            "performance/a.cc",
            "// WAY_A and WAY_B share a line and a label. STD=c++11",
            "int main() {",
            "#ifndef WAY_A",
            "  return 1;",
            "#endif",
            "}");
    assertThat(measure("--repeats=1", "--allow-missing").exitCode()).isEqualTo(1);
    assertThat(results())
        .filteredOn(line -> line.endsWith("execution test"))
        .containsExactlyInAnyOrder(
            "PASS: performance/a.cc way execution test",
            "FAIL: performance/a.cc way (-DWAY_B=1) execution test");
  }

  @Test
  void aSectionThatItsClockCannotJudgeIsNotUnchanged() {
    project
        .add("dgrun.toml", "[[performance.thresholds]]", "files = ['**']", "percent = 5")
        .add(
            "performance/a.c",
            "#include <stdio.h>",
            "#define REPORT(name, ns) printf(\"dgrun-performance 1 user_ns=%d section=\" name \"\\n\", ns)",
            "int main(void) {",
            "  FILE *gcc = fopen(\"a-performance.sum\", \"w\");",
            "  fputs(\"a.c\\tno tick\\t 0r 0u 0s 0mem 0pf\\n\", gcc);",
            "  fprintf(gcc, \"a.c\\tfew ticks\\t 3r %du 0s 0mem 0pf\\n\", 3 + N / 4);",
            "  fputs(\"a.c\\tmany ticks\\t 90r 90u 0s 0mem 0pf\\n\", gcc);",
            "  REPORT(\"tiny\", N * 10001);",
            "  REPORT(\"small\", 600001 + N * 12000);",
            "  REPORT(\"steady\", 3000001);",
            "}");
    Project.Run run = measure("--flags=-DN=4", "--against-flags=-DN=1", "--repeats=6");
    assertThat(results())
        .filteredOn(line -> line.endsWith("\""))
        .containsExactlyInAnyOrder(
            "UNRESOLVED: performance/a.c \"no tick\"",
            "UNRESOLVED: performance/a.c \"few ticks\"",
            "PASS: performance/a.c \"many ticks\"",
            "UNRESOLVED: performance/a.c \"tiny\"",
            "UNRESOLVED: performance/a.c \"small\"",
            "PASS: performance/a.c \"steady\"");
    assertThat(run.console())
        .contains("4 sections too short", "give it more work; --fail-on-noise=false")
        .contains("1 program undecided, and not passed");
    assertThat(project.report("performance.md")).startsWith("## Performance: 1 undecided\n");
    assertThat(run.exitCode()).isEqualTo(1);

    project.add("dgrun.toml", "").add("performance/a.c", "#define COST 0", REPORTS_ITS_COST);
    run = measure("--against-flags=-O0", "--repeats=6", "--fail-on-noise=false");
    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(project.report("performance/results.jsonl"))
        .containsPattern("performance/a.c\"[^\\[]*\"verdict\":\"UNTESTED\"");
  }

  @Test
  void javaTestsAreComparedAcrossClassPaths() {
    Disk.replace(folder.resolve("old/cost"), "1000001");
    Disk.replace(folder.resolve("new/cost"), "9000000001");
    project.add(
        "performance/Cost.java",
        "public class Cost { public static void main(String[] words) throws Exception {",
        "  String cost = new String(Cost.class.getResourceAsStream(\"/cost\").readAllBytes());",
        "  System.out.println(\"dgrun-performance 1 user_ns=\".concat(cost).concat(\" section=s\"));",
        "} }");
    Project.Run run =
        measure(
            "--classpath=" + folder.resolve("new"), "--against-classpath=" + folder.resolve("old"));
    assertThat(results()).as(run.console()).contains("FAIL: performance/Cost.java \"s\"");
    assertThat(samples().tests().get("performance/Cost.java").setup().compiler())
        .contains(String.valueOf(Runtime.version().feature()));
  }

  @Test
  void aRevisionIsBuiltAndComparedWithTheWorkingTree() {
    Project.needs("git");
    String cost = "#define COST ";
    Disk.replace(folder.resolve(".gitignore"), "built\n");
    Disk.replace(folder.resolve("cost.h"), cost + 1);
    project
        .add("dgrun.toml", "[revision]", "build = 'mkdir built && cp cost.h built'")
        .add("performance/by_flag.c", "#include <cost.h>", REPORTS_ITS_COST)
        .add("performance/relative.c", "#include \"../../cost.h\"", REPORTS_ITS_COST)
        .add("performance/renamed.c", "int main(void) {}")
        .add("performance/same.c", cost + 1, REPORTS_ITS_COST);
    shell("git init -q && git add . && git -c user.name=a -c user.email=a@b commit -qm first");
    Disk.replace(folder.resolve("cost.h"), cost + 9000);
    Disk.replace(folder.resolve("built/cost.h"), cost + 9000);
    Disk.deleteFile(project.suite.resolve("performance/renamed.c"));
    project
        .add("performance/same.c", cost + "(1)", REPORTS_ITS_COST)
        .add("performance/new.c", "int main(void) {}");

    Project.Run run =
        measure("--against-ref=HEAD", "--repeats=6", "--flags=-I" + folder.resolve("built"));
    assertThat(results())
        .as(run.console())
        .filteredOn(line -> !line.startsWith("PASS"))
        .containsExactlyInAnyOrder(
            "FAIL: performance/by_flag.c \"<fill>\"",
            "FAIL: performance/relative.c \"<fill>\"",
            "UNRESOLVED: performance/renamed.c comparison",
            "UNTESTED: performance/new.c comparison");
    assertThat(project.report("performance.md"))
        .startsWith("## Performance: 1 failed, 1 not compared, 2 regressed, 1 unchanged\n")
        .contains(
            "| performance/by\\_flag.c | \"\\<fill\\>\" | 1.000 ms | 9.000 s |",
            "same.c has itself changed");

    Project.Run unbuilt = measure("--against-ref=HEAD", "--classpath=" + folder.resolve("classes"));
    assertThat(unbuilt.exitCode()).isEqualTo(2);
    assertThat(unbuilt.console()).contains("has no classes");
    assertThat(project.output.resolve("performance.md")).doesNotExist();
    assertThat(shell("git worktree list").lines()).hasSize(1);
  }

  private String shell(String script) {
    Finished shell = Processes.run(Command.of("sh", "-c", script).in(folder));
    assertThat(shell.succeeded()).as(shell.text()).isTrue();
    return shell.text();
  }

  @Test
  void jmhBenchmarksAreTests() {
    project.add(
        "performance/Fill.java",
        """
        package bench;
        import java.util.concurrent.TimeUnit;
        import org.openjdk.jmh.annotations.*;
        @State(Scope.Thread)
        @Warmup(iterations = 1, time = 10, timeUnit = TimeUnit.MILLISECONDS)
        @Measurement(iterations = 2, time = 50, timeUnit = TimeUnit.MILLISECONDS)
        public class Fill {
          @Param("100000") int size;
          @Benchmark public byte[] array() { return new byte[size]; }
          @Benchmark @Threads(4) public void spin() {
            var clock = java.lang.management.ManagementFactory.getThreadMXBean();
            long end = clock.getCurrentThreadCpuTime() + 1_000_000;
            while (clock.getCurrentThreadCpuTime() < end) {}
          }
          public static void main(String[] words) { throw new AssertionError("for use by hand"); }
        }
        """);
    String jmh =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> entry.matches(".*(jmh-|jopt-simple|commons-math3)[^/]*"))
            .collect(Collectors.joining(File.pathSeparator));
    Project.Run run =
        measure(
            "--repeats=1",
            "--budget=1",
            "--allow-missing",
            "--classpath=" + jmh,
            "--jvm-flags=-XX:TieredStopAtLevel=1");
    assertThat(run.exitCode()).as(run.console()).isZero();
    List<Sample> samples = samples().tests().get("performance/Fill.java").samples();
    assertThat(Metric.of(samples))
        .filteredOn(metric -> metric.section().equals("Fill.array size=100000"))
        .hasSize(4);
    assertThat(new Metric(Metric.Kind.OPERATION_TIME, "Fill.spin size=100000").values(samples)[0])
        .as("the processor time of one call, whichever thread makes it")
        .isBetween(300_000.0, 2_500_000.0);
    assertThat(new Metric(Metric.Kind.OPERATION_BYTES, "Fill.array size=100000").values(samples)[0])
        .isBetween(100_000.0, 110_000.0);
  }

  @Test
  void aRunThatCannotStartLeavesNoEarlierFiguresButABaseline() {
    project.add("performance/a.c", "int main(void) {}");
    Path samples = project.output.resolve("performance.json");
    Path page = project.output.resolve("performance.html");
    Path columns = project.output.resolve("dgrun-performance.sum");
    assertThat(measure("--allow-missing").exitCode()).isZero();
    assertThat(List.of(samples, page, columns)).allMatch(Files::exists);

    assertThat(measure("--baseline=" + samples).console()).contains("would overwrite");
    assertThat(List.of(samples, page, columns)).filteredOn(Files::exists).containsExactly(samples);

    Disk.replace(page, "mine");
    Disk.replace(columns, "mine");
    assertThat(measure("--budget=0").exitCode()).isEqualTo(2);
    assertThat(List.of(samples, page, columns))
        .filteredOn(Files::exists)
        .containsExactly(page, columns);
  }

  @Test
  void aRunThatMeasuresNothingIsNotGreen() {
    project.add(
        "performance/a.c",
        "#include <stdio.h>",
        "int main(void) { puts(\"dgrun-unsupported: no\"); return 77; }");
    assertThat(measure().exitCode()).isEqualTo(2);
    assertThat(measure("--repeats=101").console()).contains("repeats must be from 1");
    assertThat(measure("--against-flags=-O1", "--update").console())
        .contains("neither reads nor updates");
  }
}
