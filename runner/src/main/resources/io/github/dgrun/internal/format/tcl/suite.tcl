# The commands by which a driver asks about its suite and itself, and runs a unit test.
namespace eval ::dgrun {
    # The names of the groups that are open, outermost first.
    variable groups {}
    variable known_calls {
        {testsuite can call} {testsuite file}
        {testcase group} {testcase group begin} {testcase group end} {testcase group eval}
    }

    proc suite_file {words} {
        set flags {}
        while {[string match -* [lindex $words 0]] && "--" ni $flags} {
            set words [lassign $words flag]
            if {$flag ni {-source -object -top -test -hypothetical --}} { error "testsuite file has no flag $flag" }
            lappend flags $flag
        }
        set level [lindex [lsearch -all -inline -regexp $flags {^-(top|test)$}] end]
        set built [expr {[lindex [lsearch -all -inline -regexp $flags {^-(source|object)$}] end] eq "-object"}]
        if {$level eq ""} { error "testsuite file needs -top or -test" }
        set file [file join [expr {$built ? $::testbuilddir : $::testsuitedir}] \
            [expr {$level eq "-test" ? [relative_filename $::testsuitedir $::testdir] : ""}] {*}$words]
        if {"-hypothetical" ni $flags && ![file isdirectory [file dirname $file]]} {
            if {!$built} { error "the suite has no folder [file dirname $file]" }
            file mkdir [file dirname $file]
        }
        return $file
    }

    # The procedure for each word by which a unit test reports.
    variable unit_words {
        PASSED pass FAILED fail XPASSED xpass XFAILED xfail UNTESTED untested UNRESOLVED unresolved
        UNSUPPORTED unsupported NOTE verbose
    }
}

proc testsuite {command args} {
    if {$command eq "file"} { return [::dgrun::suite_file $args] }
    if {$command ne "can" || [lindex $args 0] ne "call"} { error "there is no testsuite $command $args" }
    expr {[lrange $args 1 end] in $::dgrun::known_calls}
}

proc testcase {command {action ""} {name ""} {body ""}} {
    upvar #0 ::dgrun::groups groups
    if {$command ne "group" || $action ni {"" begin end eval}} { error "there is no testcase $command $action" }
    if {$action eq ""} { return [join $groups /] }
    if {![regexp {^\S+$} $name]} { error "a group cannot be called \"$name\"" }
    if {$action ne "end"} { lappend groups $name }
    set result [expr {$action eq "eval" ? [uplevel 1 $body] : $name}]
    if {$action ne "begin"} {
        if {[lindex $groups end] ne $name} { error "the open group is \"[lindex $groups end]\", not \"$name\"" }
        set groups [lrange $groups 0 end-1]
    }
    return $result
}

# A program that dies before its totals may have left checks undone, so that is not green.
proc host_execute {{program ""} args} {
    if {![file exists $program]} {
        perror "there is no program $program to run" 0
        return "there is no program $program"
    }
    lassign [::dgrun::run program [list [file join . $program] {*}$args] "" 400] status output
    foreach line [split $output \n] {
        if {[string match Totals* $line]} { return }
        if {![regexp {^\t([][A-Z]+):(.+)} $line -> word text]} continue
        if {[dict exists $::dgrun::unit_words $word]} {
            [dict get $::dgrun::unit_words $word] [string trim $text]
        } else {
            unresolved "unknown unit test token $word"
        }
    }
    if {$status ne "0"} { perror "$program ended badly before its totals" 0 }
    if {$status eq "late"} { return "$program timed out" }
}

proc host_compile {line} {
    set command "[::dgrun::value_of CC gcc] [::dgrun::value_of INCLUDES] [::dgrun::value_of LIBS] $line"
    string trimleft [prune_warnings [lindex [::dgrun::execute compiler $command "" "" ""] 1]] \n
}
