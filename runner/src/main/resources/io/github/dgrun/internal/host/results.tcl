# Results, and the messages that go with them.
namespace eval ::dgrun {
    # What dg-test knows of the next result: a line, a headline, a lead and evidence.
    variable why {}
    # The options of the run of a test that is under way.
    variable options {}

    proc explain {line headline {lead ""} {evidence ""}} {
        variable why [list $line $headline $lead $evidence]
    }

    proc record {verdict text} {
        variable why
        variable options
        if {[info exists ::pf_prefix]} { set text [concat $::pf_prefix $text] }
        if {($::perror_threshold > 0 && $::errcnt >= $::perror_threshold)
            || ($::warning_threshold > 0 && $::warncnt >= $::warning_threshold)} {
            set verdict UNRESOLVED
            set why {}
        }
        set text [with_references $verdict $text]
        if {$why eq "" && $verdict in {FAIL XPASS}} { explain_final $text }
        tell result $verdict $text $options {*}$why
        set hook ::local_record_procs([string tolower $verdict])
        if {[info exists $hook]} { [set $hook] "$verdict: $text" }
        forget_expectations
    }

    proc with_references {verdict text} {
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
        variable why {}
        lassign {0 0 0 0 0 0} ::errcnt ::warncnt ::xfail_flag ::xfail_prms ::kfail_flag ::kfail_prms
    }

    # PASS or FAIL, with the letter in front that the standing expectations call for.
    proc as_expected {verdict} {
        if {[info exists ::compiler_conditional_xfail_data]} {
            if {[check_conditional_xfail $::compiler_conditional_xfail_data]} { set ::xfail_flag 1 }
            unset ::compiler_conditional_xfail_data
        }
        if {$::kfail_flag} { return K$verdict }
        if {$::xfail_flag} { return X$verdict }
        return $verdict
    }

    # A word with a dash is a pattern of targets; any other names a bug report.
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
    proc has_any_set {sets} {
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

proc pass {text} { ::dgrun::record [::dgrun::as_expected PASS] $text }
proc fail {text} { ::dgrun::record [::dgrun::as_expected FAIL] $text }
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
            return [expr {([llength $wanted] == 0 || [::dgrun::has_any_set $wanted])
                && ![::dgrun::has_any_set $unwanted]}]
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

# Suites call this hundreds of times for each test, so the usual case does next to nothing.
proc verbose {first {second ""} {third ""} args} {
    if {$first eq "-log"} { ::dgrun::tell note [expr {$second eq "--" ? $third : $second}] }
}
