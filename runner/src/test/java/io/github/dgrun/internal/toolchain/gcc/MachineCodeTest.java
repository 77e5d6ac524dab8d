package io.github.dgrun.internal.toolchain.gcc;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A test that never links has its code made, whatever the flags say of link-time optimization. */
class MachineCodeTest extends ProjectTest {
  private void addScan(String name, String options) {
    project.add(
        name,
        "// { dg-do compile }",
        "// { dg-options \"" + options + "\" }",
        "int slow_path(int);",
        "int twice(int n) { return slow_path(n) * 2; }",
        "// { dg-final { scan-assembler-not {(call|callq|bl|jal)\\s+slow_path} } }");
  }

  @ParameterizedTest
  @CsvSource({"gcc, -flto=auto, FAIL", "clang, -flto=thin -fwhole-program-vtables, UNRESOLVED"})
  void aScanSeesCodeOrIsUnresolved(String compiler, String flags, String withOwnOption) {
    Project.needs(compiler);
    addScan("run.c", "");
    addScan("own.c", "-flto");
    project.add("bad.c", "// { dg-do assemble }", "void f(void) { __asm__(\"no_such_thing\"); }");

    project.check("--cc", compiler, "--flags=" + flags);

    assertThat(project.results())
        .anyMatch(line -> line.startsWith("FAIL: run.c scan-assembler-not"))
        .anyMatch(line -> line.startsWith(withOwnOption + ": own.c"))
        .anyMatch(line -> line.startsWith("FAIL: bad.c"))
        .noneMatch(line -> line.matches("PASS.*scan-assembler.*"));
  }

  @Test
  void bytecodeThatAWrapperAsksForIsNotScanned() {
    Project.needs("gcc");
    addScan("run.c", "");
    Project.Run run = project.check("--cc", project.script("cc", "exec gcc \"$@\" -flto"));
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.console()).contains("holds only LTO bytecode");
  }
}
