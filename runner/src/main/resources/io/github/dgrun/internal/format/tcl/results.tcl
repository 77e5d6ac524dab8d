# Results, and the messages that go with them.
namespace eval ::dgrun {
    # Why the next result is what it is, as explain was told; empty if nothing is known.
    variable explanation {}
    # The compiler options that the current test is being tried with.
    variable options {}

    # The line is the test's, or empty. The caption introduces the evidence.
    proc explain {line headline {caption ""} {evidence ""}} {
        variable explanation [list $line $headline $caption $evidence]
    }

    # Reports a result. After an error, or too many warnings, it is UNRESOLVED whatever it was.
    proc record {verdict text} {
        variable explanation
        variable options
        if {[info exists ::pf_prefix]} { set text [concat $::pf_prefix $text] }
        if {($::perror_threshold > 0 && $::errcnt >= $::perror_threshold)
            || ($::warning_threshold > 0 && $::warncnt >= $::warning_threshold)} {
            set verdict UNRESOLVED
            set explanation {}
        }
        set text [with_bug_numbers $verdict $text]
        if {$explanation eq "" && $verdict in {FAIL XPASS}} { explain_final $text }
        tell result $verdict $text $options {*}$explanation
        set hook ::local_record_procs([string tolower $verdict])
        if {[info exists $hook]} { [set $hook] "$verdict: $text" }
        forget_expectations
    }

    # Suites name bug reports in variables that end in "prms", after an old bug tracker; 0 is none.
    proc with_bug_numbers {verdict text} {
        switch -- $verdict {
            PASS - FAIL { set known [list $::prms_id] }
            XPASS - XFAIL { set known [list $::xfail_prms] }
            KPASS - KFAIL { set known [list $::kfail_prms] }
            default {
                set known [list [expr {$::kfail_flag ? $::kfail_prms : 0}] \
                    [expr {$::xfail_flag ? $::xfail_prms : 0}] $::prms_id]
            }
        }
        set report [lsearch -inline -exact -not $known 0]
        if {$report ne ""} {
            set text [concat $text "(PRMS[expr {$verdict eq "KFAIL" ? ":" : ""}] $report)"]
        }
        if {$::bug_id != 0} { set text [concat $text "(BUG $::bug_id)"] }
        return $text
    }

    proc forget_expectations {} {
        variable explanation {}
        lassign {0 0 0 0 0 0} ::errcnt ::warncnt ::xfail_flag ::xfail_prms ::kfail_flag ::kfail_prms
    }

    # The verdict for each outcome, by what the suite has said that it expects.
    variable verdicts {
        success       {pass PASS   fail FAIL}
        failure       {pass XPASS  fail XFAIL}
        known_failure {pass KPASS  fail KFAIL}
    }

    proc conclude {outcome text} {
        variable verdicts
        use_up_condition
        set expected [expr {$::kfail_flag ? "known_failure" : $::xfail_flag ? "failure" : "success"}]
        record [dict get $verdicts $expected $outcome] $text
    }

    # A suite may expect failure on a condition, such as dg-xfail-if's. It serves one pass or fail.
    proc use_up_condition {} {
        set condition [value_of compiler_conditional_xfail_data]
        unset -nocomplain ::compiler_conditional_xfail_data
        set ::xfail_flag [expr {$::xfail_flag || ($condition ne "" && [check_conditional_xfail $condition])}]
    }

    # The kind is xfail or kfail. A word with a dash is a pattern of targets, and any other a bug.
    proc expect_failure {kind words} {
        set ::${kind}_prms 0
        foreach word $words {
            if {![string match *-* $word]} {
                set ::${kind}_prms $word
            } elseif {[istarget $word]} {
                set ::${kind}_flag 1
            }
        }
    }

    proc expect_success {kind words} {
        foreach word [lsearch -all -inline $words *-*-*] {
            if {[istarget $word]} { lassign {0 0} ::${kind}_flag ::${kind}_prms }
        }
    }

    # Whether the last command line has every option of any one of the sets.
    proc compiled_with_any {sets} {
        foreach options $sets {
            set found 1
            foreach option $options {
                if {![string match "* $option *" $::compiler_flags]} { set found 0 }
            }
            if {$found} { return [expr {[llength $options] > 0}] }
        }
        return 0
    }
}

proc pass {text} { ::dgrun::conclude pass $text }
proc fail {text} { ::dgrun::conclude fail $text }
proc xpass {text} { ::dgrun::record XPASS $text }
proc xfail {text} { ::dgrun::record XFAIL $text }
proc untested {text} { ::dgrun::record UNTESTED $text }
proc unresolved {text} { ::dgrun::record UNRESOLVED $text }
proc unsupported {text} { ::dgrun::record UNSUPPORTED $text }
proc kpass {report text} { set ::kfail_prms $report; ::dgrun::record KPASS $text }
proc kfail {report text} { set ::kfail_prms $report; ::dgrun::record KFAIL $text }

proc setup_xfail {args} { ::dgrun::expect_failure xfail $args }
proc setup_kfail {args} { ::dgrun::expect_failure kfail $args }
proc clear_xfail {args} { ::dgrun::expect_success xfail $args }
proc clear_kfail {args} { ::dgrun::expect_success kfail $args }

proc check_conditional_xfail {condition args} {
    lassign $condition comment targets wanted unwanted
    foreach pattern $targets {
        if {[istarget $pattern]} {
            return [expr {([llength $wanted] == 0 || [::dgrun::compiled_with_any $wanted])
                && ![::dgrun::compiled_with_any $unwanted]}]
        }
    }
    return 0
}

proc perror {text {count ""}} {
    if {$count eq ""} { incr ::errcnt } else { set ::errcnt $count }
    ::dgrun::tell trouble [string trim $text]
}

proc warning {text {count ""} args} {
    if {$count eq ""} { incr ::warncnt } else { set ::warncnt $count }
    ::dgrun::tell warning $text
}

proc set_warning_threshold {count} { set ::warning_threshold $count }
proc get_warning_threshold {} { return $::warning_threshold }

proc clone_output {text} {
    ::dgrun::tell [expr {[string match ERROR:* $text] ? "trouble" : "note"}] $text
}
proc note {text} { ::dgrun::tell note $text }
proc send_log {args} { ::dgrun::tell note [lindex $args end] }
proc send_user {args} { ::dgrun::tell note [lindex $args end] }
proc send_error {args} { ::dgrun::tell note [lindex $args end] }

# Only what is meant for the log is kept. Suites call this hundreds of times for each test, so a
# call without options does next to nothing.
proc verbose {first args} {
    if {$first ni {-log -n -x}} { return }
    set words [list $first {*}$args]
    set count [lsearch -not -regexp $words {^-(log|n|x)$}]
    if {"-log" ni [lrange $words 0 $count-1]} { return }
    if {[lindex $words $count] eq "--"} { incr count }
    ::dgrun::tell note [lindex $words $count]
}
