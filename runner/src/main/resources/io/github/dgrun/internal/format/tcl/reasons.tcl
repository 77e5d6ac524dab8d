# Says why a result is a failure: by the directive, the scanned file or the dialogue behind it.
namespace eval ::dgrun {
    # Why the next result is what it is, as explain was told; empty if nothing is known.
    variable explanation {}
    # The driver that is running, and the file that dg-test was last given.
    variable driver_file ""
    variable test_file ""
    # While dg-final's code runs: the test's directives, and the file that the code last read.
    variable final_directives {}
    variable last_opened {}
    # Since the last result: what was last "sent", the last "expect" command and its "level",
    # and what "came".
    variable dialogue {}

    # The line is the test's, or empty. The caption introduces the evidence.
    proc explain {line headline {caption ""} {evidence ""}} {
        variable explanation [list $line $headline $caption $evidence]
    }

    proc explain_failure {verdict result} {
        variable explanation
        variable by_file
        variable test_file
        if {$explanation eq "" && $verdict ne "UNRESOLVED"} { explain_final $result }
        if {$explanation eq "" && $verdict eq "FAIL"} { explain_dialogue $result }
        if {$by_file} { return }
        # The report is of the driver, so the result's name and the driver's line come first.
        lassign $explanation line headline caption evidence
        if {$line ne ""} { set headline "$test_file:$line: $headline" }
        if {$headline ni [list "" $result]} { append result "\n    $headline" }
        explain [line_in_driver] $result $caption $evidence
    }

    proc line_in_driver {} {
        variable driver_file
        for {set level [info frame]} {$level > 0} {incr level -1} {
            set frame [info frame $level]
            if {[dict exists $frame file] && [dict get $frame file] eq $driver_file} {
                return [dict get $frame line]
            }
        }
    }

    proc note_opened {command event} {
        if {[lindex $command 2] in {"" r}} { variable last_opened [lindex $command 1] }
    }

    # A failure in dg-final's code is traced to its directive and to the file that it scanned.
    proc explain_final {result} {
        variable final_directives
        variable last_opened
        set best {}
        foreach directive $final_directives {
            if {[catch { lassign [lindex $directive 2] command pattern }]
                || [lindex $directive 0] ne "dg-final" || [string first $command $result] < 0} continue
            set shown [string map {\t \\t \n \\n \r \\r} $pattern]
            if {$best eq "" || [string first $shown $result] >= 0} {
                set best [list [lindex $directive 1] $pattern]
            }
        }
        if {$best ne ""} {
            set file [expr {[file isfile $last_opened] ? [file normalize $last_opened] : ""}]
            explain [lindex $best 0] "failed: $result" {*}[ask scanned [lindex $best 1] $file]
        }
    }

    # Starts to note which files dg-final's code opens or, with no directives, stops.
    proc watch_final {directives} {
        variable final_directives $directives
        variable last_opened {}
        trace [expr {$directives eq "" ? "remove" : "add"}] execution ::open enter ::dgrun::note_opened
    }

    proc note_sent {command event} {
        read_transcript
        variable dialogue [list sent [lindex $command end]]
    }

    proc note_expected {command event} {
        variable dialogue
        dict set dialogue expect $command
        dict set dialogue level [expr {[info level] - 1}]
    }

    # The cases of the last expect command. In a braced list, the patterns' variables are given their values.
    proc last_cases {} {
        variable dialogue
        set words [lrange [dict get $dialogue expect] 1 end]
        if {[llength $words] > 1 || ![string match *\n* [lindex $words 0]]} { return [cases_of $words] }
        if {![string is list [lindex $words 0]]} { return }
        concat {*}[lmap {pattern body} [cases_of [lindex $words 0]] {
            set fill [list subst -nocommands -nobackslashes $pattern]
            list [expr {[catch { uplevel #[dict get $dialogue level] $fill } filled] ? $pattern : $filled}] $body
        }]
    }

    # The patterns and bodies among the words of an expect command.
    proc cases_of {words} {
        set cases {}
        while {[llength $words] > 0} {
            set words [lassign $words word]
            if {$word in {-i -timeout}} {
                set words [lrange $words 1 end]
            } elseif {[regexp {^-(re|ex|gl)} $word]} {
                set words [lassign $words pattern body]
                lappend cases $pattern $body
            } elseif {![regexp {^-(n|ind|iread|timest)} $word]} {
                set words [lassign $words body]
                lappend cases $word $body
            }
        }
        return $cases
    }

    # What was wanted is whatever would have passed or, failing that, would not have failed.
    proc explain_dialogue {result} {
        variable dialogue
        if {![dict exists $dialogue expect]} { return }
        read_transcript
        lassign {} passing others
        foreach {pattern body} [last_cases] {
            if {[regexp {\mpass\M} $body]} {
                lappend passing $pattern
            } elseif {![regexp {\m([xk]?fail|perror|unresolved|exp_continue)\M} $body]} {
                lappend others $pattern
            }
        }
        set one_line {\n \\n \r \\r \t \\t}
        set all [dict merge {sent "" came ""} $dialogue]
        set text "sent:   [string map $one_line [string trimright [dict get $all sent] \r\n]]\n"
        foreach pattern [expr {$passing eq "" ? [lrange $others 0 0] : $passing}] {
            append text "wanted: [string map $one_line $pattern]\n"
        }
        set came [string trimright [string map {\r ""} [dict get $all came]]]
        explain "" $result "the dialogue:" "${text}came:   [string map [list \n "\n        "] $came]"
    }
}
