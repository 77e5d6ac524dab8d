package io.github.dgrun.cli;

import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;

/** A small suite with Tcl of its own, for the tool "toy", which is gcc. DejaGnu can run it too. */
abstract class ToySuite extends ProjectTest {
  ToySuite() {
    super(Cli.LAUNCHER, "gcc", "tclsh");
  }

  @BeforeEach
  void writeHarness() {
    project.add("config/default.exp", "load_lib standard.exp");
    project.add(
        "lib/toy.exp",
        """
        load_lib dg.exp
        proc toy_target_compile {source output type options} {
          target_compile $source $output $type [concat $options {additional_flags=-fdiagnostics-plain-output}]
        }
        proc toy-dg-test {file action flags} {
          lassign [dict get {preprocess {preprocess i} compile {assembly s} assemble {object o}
            link {executable exe} run {executable exe}} $action] type ending
          set output ./[file rootname [file tail $file]].$ending
          list [toy_target_compile $file $output $type [list additional_flags=$flags]] $output
        }
        proc toy-dg-prune {target text} {
          regsub -all -line {^.*: In function .*$} $text ""
        }
        proc has_text {pattern} {
          upvar 2 name name output_file output
          set channel [open $output]
          set found [regexp $pattern [read $channel]]
          close $channel
          [expr {$found ? "pass" : "fail"}] "$name has_text $pattern"
        }
        proc gcc_parallel_test_run_p {name} { return 1 }
        proc gcc_parallel_test_enable {on} {}
        """);
    driver("toy.dg/dg.exp", "dg-runtest [lsort [glob $srcdir/$subdir/*.c]] {} {}");
  }

  void driver(String name, String... lines) {
    project.add(name, lines);
  }

  Project.Run runtest(String... arguments) {
    return runtest(Map.of(), arguments);
  }

  Project.Run runtest(Map<String, String> environment, String... arguments) {
    List<String> words =
        Lists.concat(
            List.of(
                "runtest", "--tool=toy", "--srcdir=" + project.suite, "--outdir=" + project.output),
            List.of(arguments));
    return environment.isEmpty()
        ? Cli.LAUNCHER.dgrun(words.toArray(String[]::new))
        : Cli.LAUNCHER.dgrun(folder, environment, words.toArray(String[]::new));
  }

  List<String> results() {
    return Project.results(project.report("toy.sum"));
  }
}
