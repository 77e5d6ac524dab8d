package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RuntestTest extends ProjectTest {

  RuntestTest() {
    super(Cli.LAUNCHER, "gcc", "g++");
  }

  private void write(String name, String... lines) {
    Disk.replace(folder.resolve(name), String.join("\n", lines) + "\n");
  }

  private List<String> results() {
    return Project.results(Text.read(folder.resolve("dgrun.sum")));
  }

  @Test
  void takesDejaGnusArguments() {
    project.add("x/one.cc", "// { dg-do compile }", "int x = BOARD + OPTS + FLAGS;");
    project.add("y/one.cc", "// { dg-do compile }");
    project.add("y/none.cc", "broken");

    Project.Run run =
        project.goal(
            "runtest",
            "--tool",
            "dgrun",
            "--target_bo",
            "unix/-DBOARD",
            "--tool_opts",
            "-DOPTS",
            "-j",
            "1",
            "--all",
            "--debug",
            "CXXFLAGS=-DFLAGS",
            "ODD=1",
            "conformance.exp=one.cc z/*");

    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(project.results()).hasSize(2);
    assertThat(run.console())
        .contains(
            "PASS: x/one.cc (test for excess errors)",
            "warning: z/* matches no test",
            "the command line: not supported, so without effect on the run: ODD, --debug");
  }

  @Test
  void refusesWhatItCannotDo() {
    project.add("a.c", "int main(void) { return 0; }");
    Map.of(
            "xmethods.exp", "the driver xmethods.exp is not supported",
            "abi.exp", "cannot run abi.exp",
            "conformance.exp=b.c", "matches b.c",
            "--host_board=x", "--host_board is not supported",
            "--srcdri", "did you mean --srcdir?",
            "--target_board", "needs a value",
            "--objdir=/no/such/folder", "is not a folder",
            "a.c", "write conformance.exp=a.c")
        .forEach(
            (word, message) -> {
              Project.Run run = project.goal("runtest", word);
              assertThat(run.exitCode()).as(word).isEqualTo(2);
              assertThat(run.console()).contains(message);
            });
  }

  @Test
  void tclshReadsSiteAndBoardFiles() {
    Project.needs("tclsh");
    project.add(
        "a.cc",
        "// { dg-do run { target simulator } }",
        "#include <stdlib.h>",
        "int main() { return !(SUM == 5 && LEVEL && getenv(\"SIMULATED\")); }");
    project.add("dgrun-gdb/printers.exp", "");
    write("site.exp", "\uFEFFset srcdir suite\r", "set colour red\r");
    write(
        "etc/global.exp",
        "foreach n {1 2} { lappend target_list toy/-DLEVEL=$n }",
        "proc toy_load {} {}");
    write(
        "etc/boards/toy.exp",
        "load_generic_config sim",
        "process_multilib_options \"\"",
        "set_board_info compiler [find_gcc]",
        "set_board_info cflags \"[libgloss_include_flags] -DSUM=[expr {2 + 3}]\"",
        "set_board_info sim " + project.script("sim", "SIMULATED=1 exec \"$@\""),
        "set_board_info gcc,timeout 900",
        "set_board_info needs_status_wrapper 1");

    Project.Run run = Cli.LAUNCHER.dgrun(folder, Map.of("DEJAGNU", "etc/global.exp"), "runtest");

    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(results()).hasSize(4);
    assertThat(run.console())
        .contains("on toy/-DLEVEL=2")
        .containsPattern("site.exp: not supported.*: colour")
        .containsPattern("global.exp: not supported.*proc toy_load")
        .containsPattern("toy.exp: not supported.*: set_board_info needs_status_wrapper")
        .containsPattern("not supported.*: dgrun-gdb/printers.exp");
  }

  @Test
  void aFaultInATclFileIsPlaced() {
    Project.needs("tclsh");
    project.add("a.c", "int main(void) { return 0; }");
    write("boards/far.exp", "", "load_generic_config gdbserver");
    Map.of(
            "\nremote_dial host 5",
            "site.exp:2: the command remote_dial is not supported",
            "set a {",
            "site.exp:1: missing close-brace",
            "exit 0",
            "before it had read",
            "set tool_timeout soon",
            "tool_timeout must be a whole number",
            "set target_list far; set boards_dir " + folder.resolve("boards"),
            "far.exp:2: the board interface gdbserver is not supported")
        .forEach(
            (text, message) -> {
              write("site.exp", text);
              Project.Run run = project.goal("runtest", "--objdir", folder.toString());
              assertThat(run.exitCode()).as(text).isEqualTo(2);
              assertThat(run.console()).contains(message);
            });
  }

  @Test
  void checkHonoursRuntestflags() {
    project.add("a.c", "// { dg-do compile }", "int x = GIVEN;");
    project.add("b.c", "broken");
    Map<String, String> flags =
        Map.of(
            "RUNTESTFLAGS",
            "--outdir=. --target_board='unix{-DGIVEN=1,-DGIVEN=2}' conformance.exp=a.c");

    Project.Run run = Cli.LAUNCHER.dgrun(folder, flags, "check", "--srcdir=suite");

    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(results()).hasSize(2);
  }

  @Test
  void joinsListsAndLeavesTheirValuesAlone() {
    project.add("a.c", "// { dg-do compile }", "int a = ONE + TWO;");
    Project.Run run =
        project.goal(
            "runtest",
            "--tool_opts",
            "-DONE",
            "--tool_opts=-DTWO",
            "--ignore",
            "-jh.exp",
            "-j2",
            "-j=1");
    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(run.console()).contains("--jobs takes one value, but is given 2 and 1");
    assertThat(project.goal("runtest", "--all", "--help").console())
        .contains("Usage: dgrun runtest");
  }

  @Test
  void theVariableSaysHowManyJobs() {
    project.add("a.c", "// { dg-do compile }");
    Map.of("runtest", "--jobs 0", "check", "-j0")
        .forEach(
            (goal, flags) ->
                assertThat(
                        Cli.LAUNCHER
                            .dgrun(project.suite, Map.of("RUNTESTFLAGS", flags), goal)
                            .console())
                    .contains("--jobs must be a whole number of at least 1, not 0"));
    assertThat(project.goal("runtest", "--jobs=few").console())
        .contains("--jobs must be a whole number of at least 1, not few");
  }
}
