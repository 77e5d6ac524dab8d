# Takes one test through its directives, its build, its run and its final checks.
namespace eval ::dgrun {
    # Gives the engine what --bless needs to mend the next failure, unless that one is expected.
    proc tell_mismatch {args} {
        variable test_file
        use_up_condition
        if {!$::xfail_flag && !$::kfail_flag} { tell mismatch $test_file {*}$args }
    }

    # Gives what the compiler said beyond the messages that the directives name. A build that was
    # cut short lacks the messages of the assembler and the linker, which have no line.
    proc judge_messages {name messages said cut_short} {
        set subjects {ERROR errors WARNING warnings BOGUS {bogus messages} BUILD {build failure}}
        set all $said
        foreach message $messages {
            lassign $message place kind pattern comment
            lassign [take_message $said $place $pattern] found said
            set excused [regsub {^X} $kind "" kind]
            if {![dict exists $subjects $kind]} continue
            set line $place
            scan $place ${::dg-linenum-format} line
            set wanted [expr {$kind in {ERROR WARNING}}]
            if {$cut_short && $place eq "" && ($wanted || $excused)} continue
            if {$wanted && !$found && !$excused} {
                tell_mismatch missing [expr {$line eq "" ? 0 : $line}] $pattern
            }
            if {$found != $wanted} {
                set near [join [lsearch -all -inline [split $all \n] *$place*] \n]
                set demand [expr {$wanted ? "expected a message matching" : "no message may match"}]
                explain $line "$demand \"$pattern\"" "the compiler said, on that line:" \
                    [expr {$near eq "" ? "(nothing)" : $near}]
            }
            set verdict [expr {$excused ? "x" : ""}][expr {$found == $wanted ? "pass" : "fail"}]
            $verdict "$name $comment (test for [dict get $subjects $kind], line $line)"
        }
        return $said
    }

    proc judge_excess {name said excused cut_short} {
        set said [string trimleft [regsub -all {\n+} $said \n] \n]
        if {$excused && !($cut_short && $said eq "")} { setup_xfail *-*-* }
        if {$said ne ""} {
            tell_mismatch excess $said
            explain "" "no directive expects these messages" "the compiler said:" $said
        }
        [expr {$said eq "" ? "pass" : "fail"}] "$name (test for excess errors)"
    }

    # The run is what TOOL_load gave. An outcome of F means that failure is expected.
    proc judge_run {name run outcome expected_output} {
        lassign $run status output
        if {$outcome eq "F"} { setup_xfail *-*-* }
        $status "$name execution test"
        if {$status ne "pass" || [llength $expected_output] < 2} { return }
        lassign $expected_output outcome pattern
        if {$outcome eq "F"} { setup_xfail *-*-* }
        set matches [regexp -- $pattern $output]
        if {!$matches} {
            tell_mismatch output $output
            explain "" "expected output matching \"$pattern\"" "the program printed:" $output
        }
        [expr {$matches ? "pass" : "fail"}] "$name output pattern test"
    }

    # A fault in a test's own Tcl costs that test only.
    proc give_up {name line problem} {
        forget_expectations
        explain [expr {[string is digit $line] ? $line : ""}] $problem
        unresolved "$name: $problem"
    }

    # Whether the user has asked, with DGRUN_OPTIONS, for one set of options, and not for this one.
    proc is_unwanted_run {flags} {
        expr {[info exists ::DGRUN_OPTIONS] && [regexp -all -inline {\S+} $flags] ne
            [regexp -all -inline {\S+} $::DGRUN_OPTIONS]}
    }
}

proc dg-init {} {}

proc dg-finish {} {
    set ::prms_id 0
    ::dgrun::call_if_defined ${::tool}_finish
}

proc dg-trim-dirname {folder file} {
    if {[string first $folder $file] != 0} { return $file }
    regsub {^/} [string range $file [string length $folder] end] ""
}

proc dg-runtest {files flags default_flags} {
    foreach file $files {
        if {[runtest_file_p $::runtests $file]} { dg-test $file $flags $default_flags }
    }
}

# The suite's procedures reach into this frame, so its variables keep the names that they expect,
# and whatever the suite may have written is called from here and not from a helper.
proc dg-test {args} {
    global tool srcdir host_triplet target_triplet errorInfo dg-interpreter-batch-mode
    if {[llength $args] < 3} { error "dg-test needs a file, its options and its default options" }
    lassign [lrange $args end-2 end] prog tool_flags dg-extra-tool-flags
    if {[::dgrun::is_unwanted_run $tool_flags]} { return }
    set ::dgrun::options $tool_flags
    set ::dgrun::test_file $prog
    set name [dg-trim-dirname $srcdir $prog]
    if {[string match /* $name]} { set name [file join {*}[lrange [file split $prog] end-1 end]] }
    if {$tool_flags ne ""} { append name " $tool_flags" }

    # The action; N if the test is not for this target; and F if its run is expected to fail.
    set dg-do-what [list ${::dg-do-what-default} "" P]
    lassign {0 "" "" P} dg-excess-errors-flag dg-messages dg-final-code dg-output-text
    set directives [dg-get-options $prog]
    set skipped_by ""
    foreach directive $directives {
        if {[catch $directive problem]} {
            return [::dgrun::give_up $name [lindex [split [string trim $directive]] 1] $problem]
        }
        if {[lindex ${dg-do-what} 1] ne "N"} {
            set skipped_by ""
        } elseif {$skipped_by eq ""} {
            set skipped_by $directive
        }
    }
    if {[lindex ${dg-do-what} 1] eq "N"} {
        ::dgrun::explain "" [regsub {^\s*(\S+) \d+} [string trimright $skipped_by] {\1}]
        return [unsupported $name]
    }

    set cut_short [expr {$::dgrun::compile_only && [lindex ${dg-do-what} 0] in {assemble link run}}]
    if {$cut_short} {
        lset dg-do-what 0 compile
        set dg-final-code ""
        # The compiler makes assembly from one file at a time.
        set ::additional_sources ""
    }

    lassign [$tool-dg-test $prog [lindex ${dg-do-what} 0] "$tool_flags ${dg-extra-tool-flags}"] \
        comp_output output_file
    set comp_output [prune_warnings [::dgrun::judge_messages $name ${dg-messages} $comp_output $cut_short]]
    if {[::dgrun::is_defined $tool-dg-prune]} {
        set comp_output [$tool-dg-prune $target_triplet $comp_output]
        if {[string match ::un* $comp_output]
            && [regexp {^::(untested|unresolved|unsupported)::(.*)} $comp_output -> verdict why]} {
            return [$verdict "$name: $why"]
        }
    }
    if {!${dg-interpreter-batch-mode}} {
        ::dgrun::judge_excess $name $comp_output ${dg-excess-errors-flag} $cut_short
    }

    if {[lindex ${dg-do-what} 0] eq "run" && [file exists $output_file]} {
        ::dgrun::judge_run $name [${tool}_load $output_file] [lindex ${dg-do-what} 2] ${dg-output-text}
    } elseif {[lindex ${dg-do-what} 0] eq "run"} {
        ::dgrun::explain "" "the build made no program to run"
        unresolved "$name compilation failed to produce executable"
    }

    if {${dg-final-code} ne ""} {
        proc dg-final-proc {args} [string map {\\\{ \{ \\\} \}} ${dg-final-code}]
        ::dgrun::watch_final $directives
        set failed [expr {[catch { dg-final-proc $prog } problem] == 1}]
        ::dgrun::watch_final {}
        if {$failed} { ::dgrun::give_up $name "" "error executing dg-final: $problem" }
    }
    if {"-keep-output" ni [lrange $args 0 end-3] && !${dg-interpreter-batch-mode}} {
        catch { file delete -force -- {*}$output_file }
    }
    return
}
