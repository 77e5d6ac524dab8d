package io.github.dgrun.internal.performance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dgrun.internal.performance.sample.Reading;
import io.github.dgrun.internal.performance.sample.RunFile;
import io.github.dgrun.internal.testing.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Counters, complexities, Google Benchmark, and the gate on the suite's mean. */
class OwnFiguresTest extends MeasuringTest {
  @Test
  void aCounterIsJudgedByItsDirection() {
    project.add(
        "performance/a.cc",
        """
        #include <testsuite_performance.h>
        using namespace __gnu_test;
        int main() {
          report_counter("hits", 1e6 / COST, "a run", higher_is_better);
          report_counter("misses", 1e6 / COST, "", lower_is_better);
          report_counter("copies", COST > 1, "", lower_is_better);
          report_counter("same", 0, "", higher_is_better);
          if (COST == 1) report_counter("gone", 1, "", lower_is_better);
          report_processed("read", 3e6, "B");
          std::puts("dgrun-performance 1 user_ns=1000001 section=read");
        }""");
    Project.Run run = measure("--flags=-DCOST=10000", "--against-flags=-DCOST=1");
    assertThat(run.console())
        .contains(
            "counter \"hits\" went from 1.000 M a run to 100 a run, -100.0%",
            "+inf%", "3.000 G B/s");
    assertThat(results())
        .contains(
            "FAIL: performance/a.cc counter \"hits\"",
            "FAIL: performance/a.cc counter \"copies\"",
            "PASS: performance/a.cc counter \"misses\"",
            "PASS: performance/a.cc counter \"same\"",
            "UNRESOLVED: performance/a.cc counter \"gone\" comparison");
    assertThat(
            RunFile.read(project.output.resolve("performance.json"))
                .tests()
                .get("performance/a.cc")
                .samples()
                .get(0)
                .counters())
        .containsEntry("hits", new Reading(100, "a run", Reading.Better.HIGHER));
  }

  private void addSizes(String name, String bound, String nanos, int largest) {
    project.add(
        "performance/" + name + ".c",
        "#include <stdio.h>",
        "int main(void) {",
        "  puts(\"dgrun-complexity 1 bound=" + bound + " section=sort\");",
        "  for (long long n = 1000; n <= " + largest + "; n *= 4)",
        "    printf(\"dgrun-performance 1 user_ns=%lld section=sort/%lld\\n\", " + nanos + ", n);",
        "}");
  }

  @Test
  void aStatedComplexityNeedsNoBaseline() {
    addSizes("linear", "n log n", "n * 333", 16000);
    addSizes("quadratic", "n log n", "n * n + 1", 16000);
    addSizes("brief", "n", "n", 16000);
    addSizes("few", "n", "n * 333", 4000);
    addSizes("unknown", "n!", "n * 333", 16000);
    Project.Run run = measure("--allow-missing");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.console()).contains("to n^2.00", "3 sizes or more", "\"n!\" is none of");
    assertThat(results())
        .contains(
            "PASS: performance/linear.c \"sort\" complexity",
            "FAIL: performance/quadratic.c \"sort\" complexity",
            "UNRESOLVED: performance/brief.c \"sort\" complexity");
    assertThat(unresolved()).hasSize(3);
  }

  @Test
  void theMeanCanFailASuiteWhoseTestsAllPass() {
    for (String name : List.of("a", "b")) {
      project.add(
          "performance/" + name + ".c",
          "#include <stdio.h>",
          "int main(void) { printf(\"dgrun-performance 1 operations=1 user_ns=%d section=s\\n\", COST); }");
    }
    Project.Run slower =
        measure(
            "--flags=-DCOST=102",
            "--against-flags=-DCOST=100",
            "--repeats=6",
            "--mean-threshold=1");
    assertThat(slower.exitCode()).isEqualTo(1);
    assertThat(results())
        .filteredOn(line -> !line.startsWith("PASS"))
        .containsExactly("FAIL: geometric mean");
    assertThat(project.report("performance.md"))
        .contains("The geometric mean of 2 programs changed by +2.0%");
    assertThat(
            measure(
                    "--flags=-DCOST=102",
                    "--against-flags=-DCOST=100",
                    "--repeats=6",
                    "--mean-threshold=3")
                .exitCode())
        .isZero();
    assertThat(measure("--flags=-DCOST=1", "--allow-missing", "--mean-threshold=1").exitCode())
        .isNotZero();
  }

  @Test
  void googleBenchmarksAreSections() {
    assumeTrue(
        Files.exists(Path.of("/usr/include/benchmark/benchmark.h")),
        "Google Benchmark is not installed");
    project.add(
        "performance/a.cc",
        """
        #include <benchmark/benchmark.h>
        #include <cstdlib>
        static void fill(benchmark::State& state) {
          if (FAILS) state.SkipWithError("no input");
          for (auto _ : state) state.SetIterationTime(state.range(0) * 1e-6);
          state.SetBytesProcessed(state.iterations() * 5000);
          state.counters["rows"] = 7;
        }
        BENCHMARK(fill)->Arg(2000)->UseManualTime()->Unit(benchmark::kMillisecond);
        BENCHMARK_MAIN();""");
    Project.Run run = measure("--flags=-DFAILS=0", "--ldflags=-lbenchmark", "--allow-missing");
    assertThat(run.exitCode()).isZero();
    assertThat(run.console())
        .containsPattern("\"fill/2000/manual_time\" +2.000 ms")
        .contains("2.500 M bytes/s", "rows");
    assertThat(measure("--flags=-DFAILS=1", "--ldflags=-lbenchmark", "--allow-missing"))
        .matches(
            failed -> failed.exitCode() != 0 && failed.console().contains("gave up: no input"));
  }
}
