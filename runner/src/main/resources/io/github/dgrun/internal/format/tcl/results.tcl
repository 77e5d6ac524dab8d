# Results, and what a suite expects of them.
namespace eval ::dgrun {
    # The compiler options that the current test is being tried with.
    variable options {}
    # Whether this worker has given a result that makes the run red.
    variable failed 0

    # Reports a result. After an error, or too many warnings, it is UNRESOLVED whatever it was.
    proc record {verdict text} {
        variable explanation
        variable options
        variable by_file
        if {[info exists ::pf_prefix]} { set text [concat $::pf_prefix $text] }
        if {($::perror_threshold > 0 && $::errcnt >= $::perror_threshold)
            || ($::warning_threshold > 0 && $::warncnt >= $::warning_threshold)} {
            set verdict UNRESOLVED
            set explanation {}
        }
        set text [with_bug_numbers $verdict $text]
        if {$::multipass_name ne ""} { set text "$::multipass_name: $text" }
        incr_count $verdict
        if {$verdict in {FAIL XPASS KPASS UNRESOLVED}} {
            variable failed [set ::exit_status 1]
            explain_failure $verdict $text
        }
        # A whole driver may run for long, and what it has found must outlive it.
        [expr {$by_file ? "tell" : "ask"}] result $verdict $text $options {*}$explanation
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
        variable dialogue {}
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
proc kpass {report text} { lassign [list 1 $report] ::kfail_flag ::kfail_prms; ::dgrun::record KPASS $text }
proc kfail {report text} { lassign [list 1 $report] ::kfail_flag ::kfail_prms; ::dgrun::record KFAIL $text }
proc record_test {verdict text args} { ::dgrun::record $verdict $text }

proc setup_xfail {args} { ::dgrun::expect_failure xfail $args }
proc setup_kfail {args} {
    ::dgrun::expect_failure kfail $args
    if {$::kfail_prms eq "0"} { perror "setup_kfail needs the name of a bug report" }
}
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

# The counts are for suites to read. The engine keeps its own.
proc incr_count {verdict {count 1}} {
    incr ::test_counts($verdict,count) $count
    incr ::test_counts($verdict,total) $count
}

proc reset_vars {} {
    lassign {0 0 0 0 1 3} ::prms_id ::bug_id ::errcnt ::warncnt ::perror_threshold ::warning_threshold
    foreach verdict $::test_names {
        set ::test_counts($verdict,count) 0
        incr ::test_counts($verdict,total) 0
    }
}

set test_names {FAIL KFAIL KPASS PASS UNRESOLVED UNSUPPORTED UNTESTED XFAIL XPASS}
reset_vars
