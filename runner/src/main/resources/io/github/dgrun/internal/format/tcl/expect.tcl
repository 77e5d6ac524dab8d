# The part of Expect that reads a program's output. The program runs to its end when it is first
# waited for, so nothing can be sent to it.
namespace eval ::dgrun {
    # By spawn id: how to start the program, and later its output and how much of that was read.
    variable spawned {}
    variable last_spawned 0
    # As much as one read gives, and as much as a pattern can see.
    variable chunk 4096
    variable window 20000

    proc prepare_spawn {kind words input line_end} {
        variable spawned
        variable last_spawned
        if {$kind ne "board" && [which [list [lindex $words 0]]] == 0} { return -1 }
        dict set spawned [incr last_spawned] [dict create kind $kind words $words input $input \
            line_end $line_end seen "" position 0]
        return $last_spawned
    }

    proc finish_spawned {id seconds} {
        variable spawned
        if {![dict exists $spawned $id]} { error "no program was spawned as \"$id\"" }
        set process [dict get $spawned $id]
        if {![dict exists $process status]} {
            dict with process {}
            lassign [run $kind $words $input $seconds] status output
            dict set process status $status
            dict set process output [string map [list \n $line_end] $output]
            dict set spawned $id $process
        }
        return $process
    }

    proc spawn_for {board kind line arguments} {
        lassign [list [words_of $line] ""] words input
        if {$arguments ne ""} { lassign [without_redirections $line] words input }
        set id [prepare_spawn $kind $words $input [expr {$arguments eq "" ? "\r\n" : "\n"}]]
        set ::board_info([board_name $board],fileid) $id
    }

    # Expect's arguments as settings, with the cases in order: a kind, a pattern and a body each.
    proc read_cases {words settings} {
        if {[llength $words] == 1} {
            # A braced list is read as one command's words, over several lines.
            set text [regsub -all -line {^\s*#.*$} [lindex $words 0] ""]
            set words [uplevel 2 [list eval list [join [statements $text]]]]
        }
        set cases {}
        while {[llength $words] > 0} {
            set words [lassign $words word]
            if {$word in {-i -timeout}} {
                set words [lassign $words value]
                dict set settings $word $value
            } elseif {$word in {-re -ex -gl}} {
                set words [lassign $words pattern body]
                lappend cases $word $pattern $body
            } else {
                set words [lassign $words body]
                set kind [expr {$word in {eof timeout default full_buffer} ? $word : "-gl"}]
                lappend cases $kind $word $body
            }
        }
        dict set settings cases $cases
    }

    # Splits text at the line ends that are outside braces and quotes.
    proc statements {text} {
        set found {}
        set pending ""
        foreach line [split $text \n] {
            if {[info complete [append pending $line \n]]} {
                lappend found [string trim $pending]
                set pending ""
            }
        }
        return $found
    }

    # The kind is Expect's option for a pattern: -re, -ex for exact text, or -gl for a glob.
    proc as_regex {kind pattern} {
        if {$kind eq "-re"} { return $pattern }
        if {$kind eq "-ex"} { return ***=$pattern }
        set regex ""
        foreach part [regexp -all -inline {\\.|\[[^]]+\]|.} $pattern] {
            append regex [switch -glob -- $part {
                {\*} { string cat .* }
                {\?} { string cat . }
                {\[?*} { regsub {^\[\^} $part {[\\^} }
                default { regsub {\W} [string index $part end] {\\&} }
            }]
        }
        # Only at the two ends are these anchors.
        if {[string index $pattern 0] eq "^"} { set regex [string range $regex 1 end] }
        if {[regexp {[^\\]\$$} $pattern]} { set regex [string replace $regex end-1 end \$] }
        return $regex
    }

    # Reads on until a case applies. Gives its body, and the contents of expect_out.
    proc next_case {id seconds cases} {
        variable spawned
        variable chunk
        variable window
        set process [finish_spawned $id $seconds]
        dict with process {}
        while {1} {
            foreach {kind pattern body} $cases {
                if {![string match -* $kind] || $seen eq ""} continue
                set places [regexp -inline -indices -- [as_regex $kind $pattern] $seen]
                if {$places eq ""} continue
                set end [lindex $places 0 1]
                set out [dict create buffer [string range $seen 0 $end] spawn_id $id]
                set group -1
                foreach place $places { dict set out [incr group],string [string range $seen {*}$place] }
                dict set spawned $id seen [string range $seen $end+1 end]
                dict set spawned $id position $position
                return [list $body $out]
            }
            if {$position >= [string length $output]} break
            set end [string first \n $output $position+$chunk]
            if {$end < 0} { set end [string length $output] }
            set seen [string range $seen end-$window end][string range $output $position $end]
            set position [expr {$end + 1}]
        }
        dict set spawned $id seen ""
        dict set spawned $id position $position
        set ending [expr {$status eq "late" ? "timeout" : "eof"}]
        foreach {kind pattern body} $cases {
            if {$kind in [list $ending default]} { return [list $body [list buffer $seen]] }
        }
        list {} [list buffer $seen]
    }

    # Runs the bodies in the frame of the one who called expect, which this replaces.
    proc follow {settings} {
        while {1} {
            lassign [next_case [dict get $settings -i] [dict get $settings -timeout] \
                [dict get $settings cases]] body out
            uplevel 1 [list array set expect_out $out]
            catch { uplevel 1 $body } result how
            if {[dict get $how -code] != 101} { return -options [dict incr how -level] $result }
        }
    }

    # Expect looks for its settings among its caller's variables, and then among the global ones.
    proc seen_from_caller {name} {
        upvar 2 $name local
        if {[info exists local]} { return $local }
        value_of $name
    }
}

# A return code that Tcl does not use, by which follow knows to read on.
proc exp_continue {args} { return -code 101 }

proc spawn {args} {
    while {[string match -* [lindex $args 0]]} {
        set args [lrange $args [expr {[lindex $args 0] eq "-ignore" ? 2 : 1}] end]
    }
    set id [::dgrun::prepare_spawn program $args "" \r\n]
    if {$id < 0} { error "couldn't execute \"[lindex $args 0]\": no such file or directory" }
    uplevel 1 [list set spawn_id $id]
}

proc expect {args} {
    tailcall ::dgrun::follow [::dgrun::read_cases $args \
        [list -i [::dgrun::seen_from_caller spawn_id] -timeout [::dgrun::seen_from_caller timeout]]]
}

proc remote_expect {role seconds args} {
    set board [expr {[board_info $role protocol] eq "sim" ? "host" : $role}]
    tailcall ::dgrun::follow [::dgrun::read_cases $args \
        [list -i [board_info $board fileid] -timeout $seconds]]
}

proc wait {args} {
    set id [expr {$args eq "" ? [::dgrun::seen_from_caller spawn_id] : [lindex $args end]}]
    set status [dict get [::dgrun::finish_spawned $id $::timeout] status]
    list $id $id 0 [string map {late 1 lost 1} $status]
}

proc remote_spawn {role line args} {
    if {[is_remote $role]} { return [::dgrun::dispatch spawn $role $line {*}$args] }
    ::dgrun::spawn_for $role program $line $args
}
proc standard_spawn {board line args} { ::dgrun::spawn_for $board board $line $args }

proc remote_wait {role seconds} { ::dgrun::dispatch wait $role $seconds }
proc standard_wait {board seconds} {
    set process [::dgrun::finish_spawned [board_info $board fileid] $seconds]
    remote_close $board
    set status [dict get $process status]
    if {$status eq "late"} { warning "program timed out" }
    list [string map {late 1 lost -1} $status] [dict get $process output]
}

proc remote_close {role} {
    dict unset ::dgrun::spawned [board_info $role fileid]
    unset -nocomplain ::board_info([::dgrun::board_name $role],fileid)
    return 0
}

# These tune a terminal, and there is none.
foreach name {match_max log_user exp_internal strace} { proc $name {args} {} }
unset name
proc sleep {seconds} { after [expr {int($seconds * 1000)}] }
proc timestamp {args} {
    if {[lindex $args 0] eq "-format"} { return [clock format [clock seconds] -format [lindex $args 1]] }
    clock seconds
}
