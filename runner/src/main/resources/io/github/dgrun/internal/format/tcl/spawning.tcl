# The program that a board is connected to: starting it, talking to it, and ending it.
namespace eval ::dgrun {
    # True while a test's program is being loaded. Nobody talks to one of those, so the engine runs
    # it when it is waited for, and Expect is not needed.
    variable loading 0
    # By board: the kind, the line and the further arguments of such a program.
    variable waiting {}

    # With further arguments, the line may have redirections and the program gets no terminal.
    proc start_program {role kind line arguments} {
        variable loading
        variable waiting
        set board [board_name $role]
        unset -nocomplain ::board_info($board,fileid) ::board_info($board,fileid_origid)
        dict unset waiting $board
        if {$loading} {
            if {$kind ne "board" && [which $line] == 0} { return -1 }
            dict set waiting $board [list $kind $line $arguments]
            return 0
        }
        try {
            if {$kind eq "board"} {
                spawn {*}[login_command $board ssh] $line
            } elseif {$arguments eq ""} {
                spawn {*}[words_of $line]
            } else {
                set reads [expr {[lindex $arguments 0] eq "readonly"}]
                set pipe [open "| $line[expr {$reads ? " |& cat" : ""}]" [expr {$reads ? "r" : "w"}]]
                spawn -leaveopen [set ::board_info($board,fileid_origid) $pipe]
            }
        } on error {problem} {
            verbose -log "cannot start $line: $problem"
            return -1
        }
        set ::board_info($board,fileid) [set spawn_id]
    }

    # The spawn id of a board's program. A simulator's runs on the host.
    proc connection {role} {
        variable waiting
        variable loading
        set board [board_name [expr {[board_info $role protocol] eq "sim" ? "host" : $role}]]
        if {[dict exists $waiting $board]} {
            # The board's own procedures do talk to it.
            set loading 0
            start_program $board {*}[dict get $waiting $board]
        }
        value_of board_info([board_name $role],fileid) [board_info $board fileid]
    }

    # Has the engine run the program that start_program put off.
    proc run_waiting {board seconds} {
        variable waiting
        lassign [dict get $waiting $board] kind line arguments
        dict unset waiting $board
        lassign [expr {$arguments eq "" ? [list [words_of $line] ""] : [without_redirections $line]}] words input
        lassign [run $kind $words $input $seconds] status output
        if {$status eq "late"} { warning "program timed out" }
        list [string map {late 1 lost -1} $status] \
            [expr {$arguments eq "" ? [string map {\n \r\n} $output] : $output}]
    }

    # The exit status of a board's program whose output has ended; 1 if a signal ended it.
    proc reap {board} {
        set id $::board_info($board,fileid)
        set pipe [board_info $board fileid_origid]
        unset -nocomplain ::board_info($board,fileid) ::board_info($board,fileid_origid)
        catch { close -i $id }
        if {[catch { wait -i $id } end]} { set end {0 0 -1 0} }
        if {$pipe ne ""} { return [catch { close $pipe }] }
        expr {[lindex $end 2] != 0 ? -1 : [lindex $end 4] eq "CHILDKILLED" ? 1 : [lindex $end 3]}
    }

    # Interrupts the processes. The engine ends those that are still there after a while.
    proc interrupt {ids} {
        foreach id $ids {
            if {$id <= 0} continue
            catch { exec sh -c "kill -s INT -- -$id || kill -s INT $id" 2>/dev/null }
            ask ending $id
        }
    }

    # The body that stands for a lost connection among an expect command's cases.
    proc body_for_loss {words} {
        set cases [cases_of $words]
        if {[dict exists $cases eof]} { return [dict get $cases eof] }
        foreach {pattern body} $cases {
            if {$pattern in {default timeout}} { return $body }
        }
    }
}

proc remote_spawn {role line args} {
    if {[is_remote $role]} { return [::dgrun::dispatch spawn $role $line {*}$args] }
    ::dgrun::start_program $role program $line $args
}

proc standard_spawn {board line args} {
    ::dgrun::start_program $board [::dgrun::kind_on $board] $line $args
}

# An error in a body, or a program that has gone, is reported, and the case for eof is taken.
proc remote_expect {role seconds args} {
    set cases [expr {[llength $args] == 1 ? [lindex $args 0] : $args}]
    set id [::dgrun::connection $role]
    if {$id eq "" || [::dgrun::value_of remote_suppress_flag 0]} { set id none }
    set code [catch { uplevel 1 [list expect "\n-i $id -timeout $seconds $cases\n"] } result how]
    if {$code == 1} {
        perror [dict get $how -errorinfo]
        set body [::dgrun::body_for_loss $cases]
        if {$body eq ""} { return [warning "remote_expect has no case for eof, timeout or default"] }
        set code [catch { uplevel 1 $body } result how]
    }
    if {$code == 1} { return -options $how $result }
    return -code $code $result
}

proc standard_send {board text} {
    set id [::dgrun::connection $board]
    if {$id eq ""} {
        perror [set problem "$board has no program to send to"]
        return $problem
    }
    if {[catch { send -i $id -- $text } problem]} { return $problem }
}

proc standard_transmit {board file} {
    foreach line [::dgrun::lines_of $file] {
        if {[standard_send $board $line\r] ne ""} { return -1 }
    }
    return 0
}

proc standard_wait {board seconds} {
    set board [::dgrun::board_name $board]
    if {[dict exists $::dgrun::waiting $board]} { return [::dgrun::run_waiting $board $seconds] }
    lassign {-1 ""} status output
    remote_expect $board $seconds {
        -re .+ {
            append output $expect_out(buffer)
            exp_continue -continue_timer
        }
        timeout {
            warning "program timed out"
            ::dgrun::tell trouble "a program timed out after $seconds s"
        }
        eof {
            if {[board_info $board exists fileid]} { set status [::dgrun::reap $board] }
        }
    }
    remote_close $board
    list $status $output
}

proc standard_close {board} {
    set board [::dgrun::board_name $board]
    dict unset ::dgrun::waiting $board
    if {[board_info $board exists fileid]} {
        set pipe [board_info $board fileid_origid]
        if {![catch { expr {$pipe eq "" ? [exp_pid -i $::board_info($board,fileid)] : [pid $pipe]} } ids]} {
            ::dgrun::interrupt $ids
        }
        ::dgrun::reap $board
    }
    return 0
}

proc close_wait_program {id ids {variable ""}} {
    ::dgrun::interrupt $ids
    catch { close -i $id }
    set failed [catch { wait -i $id } end]
    if {$variable ne ""} { uplevel 1 [list set $variable $end] }
    return $failed
}

# Closes the connections that were pushed, too.
proc remote_close {role} {
    set result [::dgrun::dispatch close $role]
    if {[remote_pop_conn $role] eq "pass"} { return [remote_close $role] }
    return $result
}

proc remote_push_conn {role} {
    set board [board_info $role name]
    if {![board_info $board exists fileid]} { return fail }
    lappend ::board_info($board,pushed) [list [board_info $board fileid] [board_info $board conninfo]]
    unset -nocomplain ::board_info($board,fileid) ::board_info($board,conninfo)
    return pass
}

proc remote_pop_conn {role} {
    set board [board_info $role name]
    set pushed [board_info $board pushed]
    if {$pushed eq ""} { return fail }
    lassign [lindex $pushed end] ::board_info($board,fileid) ::board_info($board,conninfo)
    set ::board_info($board,pushed) [lrange $pushed 0 end-1]
    return pass
}

proc remote_swap_conn {role} {
    set board [board_info $role name]
    if {[board_info $board pushed] eq "" || [remote_push_conn $board] ne "pass"} { return fail }
    set pushed $::board_info($board,pushed)
    set ::board_info($board,pushed) [lreplace $pushed end-1 end {*}[lreverse [lrange $pushed end-1 end]]]
    remote_pop_conn $board
}
