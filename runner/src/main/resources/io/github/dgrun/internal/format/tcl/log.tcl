# What a suite writes to the .sum and .log files beside its results. The engine has both files.
namespace eval ::dgrun {
    # The message that carries a line of the .sum file. It is "ending" after the totals.
    variable line_kind line

    proc write_line {text} {
        variable line_kind
        tell $line_kind $text
    }

    # The commands of the channel $sum_file.
    proc sum_channel {command channel args} {
        if {$command eq "initialize"} { return {initialize finalize watch write} }
        if {$command ne "write"} { return }
        foreach line [split [regsub {\n$} [encoding convertfrom utf-8 [lindex $args 0]] ""] \n] {
            clone_output $line
        }
        string length [lindex $args 0]
    }
}

set sum_file [chan create write ::dgrun::sum_channel]
fconfigure $sum_file -buffering line

# A line that reads as a result is one, so that a FAIL which is written in this way is red too.
proc clone_output {text} {
    if {[regexp {^([XK]?(?:PASS|FAIL)|UNRESOLVED|UNSUPPORTED|UNTESTED): (.*)} $text -> verdict name]} {
        ::dgrun::tell result $verdict $name ""
    } else {
        ::dgrun::write_line $text
        if {[string match ERROR:* $text]} { ::dgrun::tell trouble [string trim [string range $text 6 end]] }
    }
    return $text
}

proc note {text} { clone_output "NOTE: $text" }

proc perror {text {count ""} args} {
    if {$count eq ""} { incr ::errcnt } else { set ::errcnt $count }
    clone_output "ERROR: $text"
    return
}

proc warning {text {count ""} args} {
    if {$count eq ""} { incr ::warncnt } else { set ::warncnt $count }
    clone_output "WARNING: $text"
    ::dgrun::tell warning $text
}

proc set_warning_threshold {count} { set ::warning_threshold $count }
proc get_warning_threshold {} { return $::warning_threshold }

# Every suite uses these three of Expect's commands, and none needs Expect for them.
foreach name {send_log send_user send_error} {
    proc $name {args} { ::dgrun::tell log [lindex $args end] }
}
unset name

# Suites call this hundreds of times for each test, so the usual call does next to nothing.
proc verbose {{first ""} {level 1} args} {
    if {$::verbose < $level && $first ni {-log -n -x --}} { return }
    set words [lrange [info level 0] 1 end]
    set flags {}
    while {[lindex $words 0] in {-log -n -x --} && "--" ni $flags} {
        set words [lassign $words flag]
        lappend flags $flag
    }
    if {"-log" in $flags || $::verbose >= [lindex [lappend words 1] 1]} {
        ::dgrun::tell log [lindex $words 0][expr {"-n" in $flags ? "" : "\n"}]
    }
}

# The engine opens the files, writes the totals and closes them. Suites wrap these to add lines.
foreach name {open_logs close_logs log_summary} { proc $name {args} {} }
unset name

proc log_and_exit {} { exit $::exit_status }
