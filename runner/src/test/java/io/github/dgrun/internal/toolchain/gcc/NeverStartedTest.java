package io.github.dgrun.internal.toolchain.gcc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A program that never reaches its main function meets no expectation. */
class NeverStartedTest extends ProjectTest {
  private void assertNoRunCounts(Project.Run run, String cause) {
    assertThat(run.console()).contains(cause);
    assertThat(project.results())
        .filteredOn(line -> !line.contains("excess errors"))
        .hasSize(3)
        .allMatch(line -> line.startsWith("UNRESOLVED"));
  }

  private Project.Run check(String... arguments) {
    String main = "int main(void) { return 0; }";
    return project
        .add("refuses.c", "// { dg-shouldfail \"\" }", main)
        .add("known.c", "// { dg-xfail-run-if \"\" { *-*-* } }", main)
        .add("bad_neg.c", main)
        .check(arguments);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-static", "-pie"})
  void onAnotherProcessor(String linking) {
    Project.needs("aarch64-linux-gnu-gcc");
    assumeFalse(
        System.getProperty("os.arch").equals("aarch64")
            || Files.exists(Path.of("/proc/sys/fs/binfmt_misc/qemu-aarch64")));
    assertNoRunCounts(
        check("--cc", "aarch64-linux-gnu-gcc", "--ldflags=" + linking), "another processor");
  }

  @Test
  void whenALibraryEndsEveryProgram() {
    Project.needs("gcc");
    Path library = folder.resolve("library.c");
    Disk.replace(
        library, "__attribute__((constructor)) static void f(void) { __builtin_abort(); }");
    assertNoRunCounts(check("--cc", "gcc", "--ldflags=" + library), "an empty program exited");
  }
}
