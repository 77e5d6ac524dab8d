package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The check of the project's Tcl finds each kind of mistake that it promises to. */
class TclLintTest {
  @Test
  void namesEachPlantedMistake(@TempDir Path folder) {
    Project.needs("tclsh");
    Disk.replace(
        folder.resolve("a.tcl"),
        """
        proc sound {a {b 1}} { regexp (.) $a -> c; foreach d $b { puts $c$d } }
        proc operand {} { expr {1 +} }
        proc unbraced {a} { expr $a+1 }
        proc branch {a} { if {$a} { sound 1 } els { sound 2 } }
        proc command {} { if {1 < [pid]} { suond 1 } }
        proc subcommand {} { string lenght a }
        proc count {} {
            sound 1 2 3
        }
        proc reads {text} { return $txet }
        proc sound {a} {}
        namespace eval ::private { proc idle {} {} }
        proc quote {} { puts "a"b }
        """);
    String lint = Path.of("../.ci/tcl-lint").toAbsolutePath().toString();

    Finished run = Processes.run(Command.of(lint, "a.tcl").in(folder));

    assertThat(run.succeeded()).isFalse();
    assertThat(run.text().lines())
        .containsExactly(
            "a.tcl:2: missing operand at _@_",
            "a.tcl:3: an expression without braces is substituted twice",
            "a.tcl:4: Tcl cannot compile this \"if\"",
            "a.tcl:5: there is no command suond",
            "a.tcl:6: string has no subcommand lenght",
            "a.tcl:8: sound takes {a}, and is given 3 words",
            "a.tcl:10: the variable txet is read but never set",
            "a.tcl:11: ::sound is defined twice",
            "a.tcl:12: ::private::idle is never used",
            "a.tcl:13: extra characters after close-quote");
  }
}
