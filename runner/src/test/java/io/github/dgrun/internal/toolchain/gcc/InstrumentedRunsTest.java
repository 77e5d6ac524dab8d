package io.github.dgrun.internal.toolchain.gcc;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InstrumentedRunsTest extends ProjectTest {
  private static final String SHOULD_FAIL = "// { dg-shouldfail why }";

  InstrumentedRunsTest() {
    super("gcc", "clang");
  }

  private List<String> executions() {
    return project.results().stream()
        .filter(line -> !line.endsWith("errors)") && !line.startsWith("PASS"))
        .map(line -> line.replace(" execution test", ""))
        .toList();
  }

  @Test
  void aReportIsTheReasonUnlessTheTestExpectsIt() {
    String overflow = "int main(void) { return past_the_end(); }";
    project
        .add(
            "util/heap.c",
            "#include <stdlib.h>",
            "int past_the_end(void) { volatile int* volatile one = malloc(4); return one[1] * 0; }")
        .add("overflow.c", "int past_the_end(void);", overflow)
        .add(
            "expected.c",
            "// { dg-require-effective-target sanitize_address }",
            "// { dg-require-iconv ISO-8859-1 }",
            SHOULD_FAIL,
            "// { dg-output {heap-buffer-overflow} }",
            "int past_the_end(void);",
            overflow)
        .add(
            "beside.c",
            SHOULD_FAIL,
            "// { dg-output {giving up} }",
            "#include <stdio.h>",
            "int main(void) { volatile int big = 2147483647; big++; puts(\"giving up\"); return 1; }")
        .add(
            "leak.c",
            "#include <stdlib.h>",
            "void* volatile kept;",
            "int main(void) { for (int i = 0; i < 9; i++) kept = malloc(8); }")
        .add("unwanted.c", "// { dg-require-effective-target sanitize_thread }");

    String console = project.check("--sanitize", "address,undefined").console();

    assertThat(executions())
        .as(console)
        .containsExactly(
            "FAIL: beside.c", "FAIL: leak.c", "FAIL: overflow.c", "UNSUPPORTED: unwanted.c");
    assertThat(console)
        .containsPattern("leak.c: a sanitizer reported: .*LeakSanitizer: detected memory leaks")
        .containsPattern("overflow.c: a sanitizer reported: .*heap-buffer-overflow")
        .containsPattern("beside.c: a sanitizer reported: .*signed integer overflow")
        .contains("heap.c:2");
    assertThat(project.check("--sanitize", "adress").console()).contains("address?");
  }

  @Test
  void aDataRaceIsFoundWithEitherCompiler() {
    // The relaxed flag orders the writes in time, and tells the sanitizer nothing.
    project.add(
        "race.c",
        "// { dg-options -pthread }",
        "#include <pthread.h>",
        "long shared; _Alignas(64) int done;",
        "void* work(void* none) { shared++; __atomic_store_n(&done, 1, __ATOMIC_RELAXED); return none; }",
        "int main(void) { pthread_t other; pthread_create(&other, 0, work, 0);",
        "  while (!__atomic_load_n(&done, __ATOMIC_RELAXED)) { }",
        "  shared++; return pthread_join(other, 0); }");
    String console = project.check("--sanitize=thread", "--cc=gcc", "--cc=clang").console();
    assertThat(console.lines())
        .as(console)
        .filteredOn(line -> line.matches(".*a sanitizer reported: .*ThreadSanitizer: data race.*"))
        .hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"gcc, gcov", "clang, llvm-cov gcov"})
  void theCountsOfEveryTestSurvive(String compiler, String gcov) {
    Project.needs("gcovr", gcov.split(" ")[0]);
    project
        .add(
            "util/pick.c",
            "int pick(int n) {",
            "  if (n == 1)",
            "    return 0;",
            "  if (n == 2)",
            "    return 1;",
            "  return 2;",
            "}")
        .add("a/same.c", "int pick(int);", "int main(void) { return pick(1); }")
        .add(
            "b/same.c",
            SHOULD_FAIL,
            "int pick(int); void abort(void);",
            "int main(void) { if (pick(2)) abort(); }");
    Disk.replace(project.output.resolve("dgrun-coverage/stale.gcda"), "");

    Project.Run run = project.check("--coverage", "--cc", compiler, "--flags=-Wall -Wextra");

    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(project.output.resolve("dgrun-coverage/stale.gcda")).doesNotExist();
    assertThat(Processes.run(Command.of("gcovr", "--gcov-executable", gcov).in(folder)).text())
        .containsPattern("a/same.c .* 100%")
        .containsPattern("b/same.c .* 100%")
        .containsPattern("pick.c .*% +6\n")
        .doesNotContain("abort");
  }
}
