package io.github.dgrun.internal.target;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dgrun.internal.testing.Launcher;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import io.github.dgrun.testlib.Defaults;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoardsTest extends ProjectTest {

  BoardsTest() {
    super("gcc", "g++");
  }

  @Test
  void eachVariationHasItsSectionAndItsOwnProbes() {
    project.add(
        "narrow.c", "// { dg-do compile { target ilp32 } }", "int x[sizeof(long) == 4 ? 1 : -1];");
    project.add(
        "seen.c",
        "// { dg-do compile }",
        "// { dg-skip-if \"\" { *-*-* } { \"-m32\" } }",
        "int x;");
    assumeTrue(System.getProperty("os.arch").equals("amd64"), "-m32 is for x86");

    assertThat(project.check("--target_board=unix{-m32,}").exitCode()).isZero();

    assertThat(
            project
                .report("dgrun.sum")
                .lines()
                .filter(line -> line.matches("Running t.*|.*=== .* Summ.*|[A-Z]+: .*|# .*"))
                .map(line -> line.strip().replaceAll("\t+", " ")))
        .containsExactly(
            "Running target unix/-m32",
            "PASS: narrow.c (test for excess errors)",
            "UNSUPPORTED: seen.c",
            "=== dgrun Summary for unix/-m32 ===",
            "# of expected passes 1",
            "# of unsupported tests 1",
            "Running target unix",
            "UNSUPPORTED: narrow.c",
            "PASS: seen.c (test for excess errors)",
            "=== dgrun Summary for unix ===",
            "# of expected passes 1",
            "# of unsupported tests 1",
            "=== dgrun Summary ===",
            "# of expected passes 2",
            "# of unsupported tests 2");
  }

  @Test
  void qemuRunsWhatTheCrossCompilerBuilds() {
    Project.needs("aarch64-linux-gnu-g++", "qemu-aarch64");
    project.add(
        "arm.cc",
        "// { dg-do run { target { aarch64*-*-linux* && { simulator && tls_runtime } } } }",
        "int main() { asm(\"dmb ish\"); }");
    project.add("fails.c", "int main(void) { asm(\"dmb ish\"); return 1; }");

    Project.Run run = project.check("--target_board=qemu-aarch64");

    assertThat(project.results())
        .as(run.console())
        .contains("PASS: arm.cc execution test", "FAIL: fails.c execution test");
    assertThat(project.report("dgrun.sum")).contains("Target is aarch64-unknown-linux-gnu");
  }

  @Test
  void aBoardGivesItsSimulatorFlagsEnvironmentAndLimit() {
    project.script("sim", "SIMULATED=1 exec \"$@\"");
    project.add(
        "dgrun.toml",
        "[boards.\"sim-*\"]",
        "simulator = ['../sim']",
        "flags = ['-DCHIP={*}']",
        "environment = { WIRE = 'on' }",
        "timeout = 777");
    project.add(
        "a.c",
        "#include <stdlib.h>",
        "int main(void) { return !(CHIP == 7 && getenv(\"SIMULATED\") && getenv(\"WIRE\")); }");

    Project.Run run = project.check("--target_board=sim-7");

    assertThat(run.exitCode()).as(run.console()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ar-SA", "tr-TR"})
  void theUsersDigitsAndCasesChangeNoVerdict(String tag) {
    project.add("dgrun.toml", "boards.sim = { simulator = ['env'] }");
    project.add("a.c", "// { dg-do run { target int32 } }", "int main(void) { return 0; }");

    Defaults.withLocale(tag, () -> project.check("--target_board=sim"));

    assertThat(project.results())
        .containsExactly("PASS: a.c (test for excess errors)", "PASS: a.c execution test");
  }

  @Test
  void aSimulatorThatHidesFailureOrRunsNothingPassesNoTest() {
    project.add(
        "dgrun.toml",
        "[boards]",
        "deaf = { simulator = ['true'] }",
        "dead = { simulator = ['false'] }",
        "absent = { simulator = ['no-such-simulator'] }");
    project.add("passes.c", "int main(void) { return 0; }");
    project.add("dies.c", "// { dg-shouldfail \"\" }", "int main(void) { return 1; }");
    project.add("asks.c", "// { dg-require-fileio \"\" }", "int main(void) { return 0; }");

    Project.Run run = project.check("--target_board=deaf dead absent");

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(project.results().stream().filter(line -> !line.contains("excess errors")))
        .hasSize(9)
        .allMatch(line -> line.startsWith("UNRESOLVED"));
    assertThat(run.console())
        .contains(
            "a program that returns 3 exited with status 0",
            "an empty program exited with status 1",
            "no-such-simulator was not found");
  }

  @Test
  void aBoardThatCannotBeUsedEndsTheRun() {
    project.add("a.c", "int main(void) { return 0; }");
    assertThat(project.check("--target_board=unxi"))
        .isEqualTo(new Project.Run(2, "dgrun: there is no board named unxi; did you mean unix?\n"));
    assertThat(project.check("--target_board=").exitCode()).isEqualTo(2);
    assertThat(project.check("--target_board=qemu-z80").console()).contains("z80-linux-gnu-gcc");
    project.add("dgrun.toml", "[boards.far]", "ssh = ['ssh']");
    assertThat(project.check("--target_board=far").console())
        .contains("boards.far.host is missing");
  }

  @Test
  void cxxflagsReachCxxAloneAndNoSkipIf() {
    project.add(
        "a.cc",
        "// { dg-do compile }",
        "// { dg-skip-if \"\" { *-*-* } { \"-DGIVEN\" } }",
        "int x = GIVEN;");
    project.add("b.c", "// { dg-do compile }", "int GIVEN;");

    Project.Run run =
        Launcher.ENGINE.dgrun(
            project.suite,
            Map.of("CXXFLAGS", "-DGIVEN -fno-rtti"),
            "check",
            "--outdir",
            project.output.toString());

    assertThat(run.console()).contains("CXXFLAGS: -DGIVEN -fno-rtti", ": 2 PASS\n");
  }
}
