package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the stand-in's procedures do, with DejaGnu as the judge. */
class StandInTest extends ToySuite {
  private void addTestsOfEachDirective() {
    project.add(
        "toy.dg/messages.c",
        "/* { dg-options \"-Wall\" } */",
        "int a = b; /* { dg-error \"undeclared\" } */",
        "int c = d; /* { dg-error \"other words\" \"a comment\" } */",
        "static int e; /* { dg-warning \"not used\" \"\" { xfail *-*-* } } */",
        "int f = g; /* { dg-bogus \"undeclared\" } */",
        "/* { dg-bogus \"nothing\" \"anywhere\" { target *-*-* } 0 } */",
        "/* { dg-error \"never\" \"\" { target none-*-* } 2 } */");
    project.add(
        "toy.dg/quoted.c",
        "int a = b; /* { dg-bogus \"undeclared\" \"\" { target \"*-*-*\" } } */");
    project.add("toy.dg/excused.c", "/* { dg-excess-errors \"\" } */", "#error here");
    project.add("toy.dg/skipped.c", "/* { dg-do run { target none-*-* } } */");
    project.add("toy.dg/unlinked.c", "/* { dg-do run } */");
    project.add(
        "toy.dg/xrun.c", "/* { dg-do run { xfail *-*-* } } */", "int main(void) { return 3; }");
    project.add(
        "toy.dg/output.c",
        "/* { dg-do run } */",
        "/* { dg-output \"^one\\n\" } */",
        "/* { dg-output \"tw. \\u00e9\" } */",
        "int puts(const char*); int main(void) { puts(\"one\\ntwo é\"); }");
    project.add(
        "toy.dg/final.c",
        "/* { dg-final { has_text \"sought\" } } */",
        "/* { dg-final { has_text absent } } */",
        "int sought;");
    Disk.replace(
        project.suite.resolve("toy.dg/crlf.c"),
        "/* { dg-do preprocess } */\r\n#warning w /* { dg-warning \"w\" } */\r\n");
  }

  @Test
  void givesDejaGnusLines() {
    Project.needs("runtest");
    addTestsOfEachDirective();
    driver(
        "toy.own/own.exp",
        """
        setup_xfail *-*-* 1234; fail excused
        setup_xfail none-*-*; pass unexcused
        setup_kfail *-*-* bug/5; fail known
        setup_xfail *-*-*; clear_xfail *-*-*; fail cleared
        warning a; warning b; warning c; pass "after three warnings"
        untested "not tried"
        pass "a class \\[^\\r\\] of characters"
        set compiler_flags " -O2 -g "
        pass "sets [lmap c {{{-O2 -g}} {{-O2 -x}} {-x -g} {*} {}} { check_conditional_xfail [list c *-*-* $c {}] }]"
        foreach line {{echo "a  b" c} {sh -c "exit 7"} {no-such-program}} {
          lassign [remote_exec host $line] status output
          pass "exec $status [expr {$status < 0 ? "" : [string map {\\r R \\n N} $output]}]"
        }
        remote_exec host echo "x\\\\ny" /dev/null written
        pass "files [grep written y line] [diff written written] [remote_file build exists written]"
        remote_spawn target {sh -c "echo k=1; echo k=2; echo end"}
        remote_expect target 20 {
          -re {k=(\\d)\\r\\n} { pass "saw $expect_out(1,string)"; exp_continue }
          eof { pass eof }
          timeout { fail late }
        }
        remote_close target
        pass "found [lmap f [lsort [find $srcdir/toy.dg *ed.c]] { file tail $f }] [prune {ab cd ae} a*]"
        pass "noise [string trim [prune_warnings "ld: skipping incompatible x when searching for y\\nreal"]]"
        """);
    Path theirs = Disk.createFolder(folder.resolve("theirs"));
    Disk.createFolder(folder.resolve("top"));
    Path linked = link(folder.resolve("top/testsuite"));
    Processes.run(
        Command.of("runtest", "--tool", "toy", "--srcdir", linked.toString())
            .in(theirs)
            .withEnvironment(Map.of("LC_ALL", "C.UTF-8")));

    Project.Run run = runtest();

    assertThat(run.exitCode()).as(run.console()).isEqualTo(1);
    assertThat(results())
        .hasSizeGreaterThan(30)
        .containsExactlyInAnyOrderElementsOf(Project.results(Text.read(theirs.resolve("toy.sum"))));
    assertThat(run.console())
        .contains(
            "messages.c:3: expected a message matching \"other words\"",
            "undeclared here",
            "final.c:2: failed: toy.dg/final.c has_text absent",
            "toy.dg/dg.exp=toy.dg/final.c");
    assertThat(project.output.resolve("dgrun-kept/unix/toy.dg/final.c/final.s"))
        .content()
        .contains("sought");
  }

  /** DejaGnu looks for a suite's library only in a folder of this name. */
  private Path link(Path name) {
    try {
      return Files.createSymbolicLink(name, project.suite);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void aBoardFileRunsAsWritten() {
    project.add("toy.dg/good.c", "/* { dg-do run } */", "int main(void) { return LEVEL - 2; }");
    project.add("toy.dg/bad.c", "/* { dg-do run } */", "int main(void) { return 4; }");
    Disk.replace(folder.resolve("etc/global.exp"), "set target_list mute/-DLEVEL=2");
    Disk.replace(
        folder.resolve("etc/boards/mute.exp"),
        """
        load_generic_config sim
        load_base_board_description basic-sim
        process_multilib_options ""
        set_board_info cflags "[libgloss_include_flags] [newlib_include_flags]"
        set_board_info sim %s
        set_board_info needs_status_wrapper 1
        """
            .formatted(project.script("sim", "\"$@\"; exit 0")));
    driver(
        "toy.dg/dg.exp", "dg-runtest [glob $srcdir/$subdir/*.c] {} [join [build_wrapper glue.o]]");

    Project.Run run = runtest(Map.of("DEJAGNU", "etc/global.exp"));

    assertThat(results())
        .as(run.console())
        .contains("PASS: toy.dg/good.c execution test", "FAIL: toy.dg/bad.c execution test");
    assertThat(project.report("toy.sum")).contains("Running target mute/-DLEVEL=2");
  }
}
