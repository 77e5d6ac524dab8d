# The directives that every suite has. Each is called in dg-test's frame, with its line first, and
# changes variables there.
namespace eval ::dgrun {
    # A test's directives are read once for all the options that it runs with.
    variable last_read {}

    proc at_most {count arguments} {
        if {[llength $arguments] > $count} { error "[lindex $arguments 0]: too many arguments" }
    }

    # S or N for a target that is selected or not; F or P for one where failure is expected or not.
    proc selected {arguments index} {
        if {[llength $arguments] <= $index} { return S }
        # One frame down from the directive, where the suite's own version expects to be.
        tailcall dg-process-target [lindex $arguments $index]
    }

    # The entries for dg-messages, one or none: a place, a kind, a pattern and a comment. An X before
    # the kind means that this check is expected to fail.
    proc expected_message {kind choice arguments} {
        at_most 5 $arguments
        if {$choice eq "N"} { return }
        lassign $arguments line pattern comment - stated
        if {[llength $arguments] == 5 && $stated ne "."} { set line $stated }
        set place [expr {$line eq "0" ? "" : [dg-format-linenum $line]}]
        list [list $place [expr {$choice eq "F" ? "X" : ""}]$kind $pattern $comment]
    }
}

proc dg-format-linenum {line} { format ${::dg-linenum-format} $line }

proc dg-get-options {file} {
    if {[lindex $::dgrun::last_read 0] eq $file} { return [lindex $::dgrun::last_read 1] }
    set directives ""
    set number 0
    foreach line [split [::dgrun::contents $file] \n] {
        incr number
        if {[string first dg- $line] >= 0
            && [regexp {\{[ \t]+(dg-[-a-z]+)[ \t]+(.*)[ \t]\}} $line -> name rest]} {
            # As text, since a line may hold further directives after the first one's brace.
            append directives " { $name $number $rest }"
        }
    }
    if {[string first $::srcdir/ $file] == 0 && [string first [pwd]/ $file] != 0} {
        set ::dgrun::last_read [list $file $directives]
    }
    return $directives
}

proc dg-process-target {selector} {
    set patterns [lassign [split [string trim $selector] " "] kind]
    set malformed [lsearch -regexp -not $patterns {^(.+-.+-.+|native)$}]
    if {$kind ni {target xfail} || $patterns eq "" || $malformed >= 0} {
        error "syntax error in target selector \"[string trim $selector]\""
    }
    set applies 0
    # As a list, so that a triplet may be quoted.
    foreach pattern [lrange $selector 1 end] {
        if {[istarget $pattern] || ($pattern eq "native" && [isnative])} { set applies 1 }
    }
    string index [expr {$kind eq "target" ? "NS" : "PF"}] $applies
}

proc dg-do {args} {
    upvar 1 dg-do-what what
    ::dgrun::at_most 3 $args
    set action [lindex $args 1]
    if {$action ni {preprocess compile assemble link run}} { error "[lindex $args 0]: syntax error" }
    lassign $what earlier chosen outcome
    switch -- [expr {[llength $args] < 3 ? "always" : [::dgrun::selected $args 2]}] {
        always { set what [list $action S P] }
        S { set what [list $action S $outcome] }
        N { if {$chosen ne "S"} { set what [list $action N $outcome] } }
        F { set what [list $action $chosen F] }
        P { set what [list $action $chosen $outcome] }
    }
}

proc dg-options {args} {
    ::dgrun::at_most 3 $args
    switch -- [::dgrun::selected $args 2] {
        S { uplevel 1 [list set dg-extra-tool-flags [lindex $args 1]] }
        F - P { error "[lindex $args 0]: options cannot be expected to fail" }
    }
}

foreach {name kind} {dg-error ERROR dg-warning WARNING dg-bogus BOGUS dg-build BUILD} {
    proc $name {args} [string map [list KIND $kind] {
        upvar 1 dg-messages messages
        lappend messages {*}[::dgrun::expected_message KIND [::dgrun::selected $args 3] $args]
    }]
}
unset name kind

proc dg-excess-errors {args} {
    ::dgrun::at_most 3 $args
    if {[::dgrun::selected $args 2] in {S F}} { uplevel 1 {set dg-excess-errors-flag 1} }
}

proc dg-output {args} {
    upvar 1 dg-output-text output
    ::dgrun::at_most 3 $args
    set choice [::dgrun::selected $args 2]
    if {$choice eq "N"} { return }
    lassign $output outcome pattern
    set output [list [expr {$choice eq "F" ? "F" : $outcome}] $pattern[lindex $args 1]]
}

proc dg-final {args} {
    ::dgrun::at_most 2 $args
    uplevel 1 [list append dg-final-code [lindex $args 1] \n]
}

proc dg-prms-id {args} {
    ::dgrun::at_most 2 $args
    set ::prms_id [lindex $args 1]
}
