# Running programs, here or on the board. The engine starts each one.
namespace eval ::dgrun {
    # The environment as the engine last heard of it.
    variable told_environment {}
    # What a remote board has in its working folder. The engine carries it there and back.
    variable board_folder .

    # Has the engine run a compiler, a tool, a program or a board's command, as the kind says. Gives
    # the status and the output. The status is a number, "late" after a timeout, or "lost" if the
    # process never started. If a file is named, the output is written to it when the process has ended.
    proc run {kind words input seconds {file ""}} {
        variable told_environment
        variable board_folder
        set environment [array get ::env]
        if {$environment ne $told_environment} {
            tell environment {*}[set told_environment $environment]
        }
        set files [lmap name [list $input $file] { expr {$name eq "" ? "" : [file join [pwd] $name]} }]
        ask run $kind [expr {$kind eq "board" ? $board_folder : [pwd]}] {*}$files [expr {int($seconds)}] {*}$words
    }

    # The kind of process that runs on a board. The engine is connected to the target alone.
    proc kind_on {board} {
        if {![is_remote $board]} { return program }
        if {[board_name $board] ne [target_info name]} { error "$board is not the target, so nothing can run on it" }
        return board
    }

    # Where a board's file is on this machine.
    proc path_on {board file} {
        variable board_folder
        expr {[is_remote $board] && [board_info $board protocol] ne "sim" ? [file join $board_folder $file] : $file}
    }

    # Suites quote command lines for Tcl's parser, substitutions included. A line may name its own $timeout.
    proc words_of {line {timeout ""}} {
        if {[string first \$ $line] < 0 && [string first \[ $line] < 0} { return [lrange $line 0 end] }
        apply {{line timeout} { global env; eval list $line }} $line $timeout
    }

    # A line with Tcl's redirections, as the words and the input of one process.
    proc without_redirections {words} {
        if {[lindex $words end-1] eq "<"} {
            return [list [lindex [without_redirections [lrange $words 0 end-2]] 0] [lindex $words end]]
        }
        set operator {^(2?>>?|<|\|)(&|@1)?(.*)}
        if {[lsearch -regexp $words $operator] < 0} { return [list $words ""] }
        set script [lmap word $words {
            set start ""
            if {[regexp $operator $word -> start both word]} {
                set start [string map {|& "2>&1 |" 2>@1 2>&1} $start$both]
            }
            expr {$word eq "" && $start ne "" ? $start : "$start'[string map {' '\\''} $word]'"}
        }]
        list [list bash -o pipefail -c [join $script]] ""
    }

    # Runs a command line. Gives 0, 1 for any failure or -1 if it never started, and the output.
    proc execute {kind line input output seconds} {
        if {$seconds eq ""} { set seconds [value_of env(DEJAGNU_TIMEOUT) 300] }
        if {$input eq "" && $output eq ""} {
            if {[catch { words_of $line $seconds } words]} { return [list -1 "cannot read $line: $words"] }
        } else {
            set words [lindex [without_redirections $line] 0]
        }
        # Errors go to the output file too if there is an input; otherwise any of them is a failure.
        if {$output ne "" && $input eq ""} {
            if {$kind ne "board" && [which $words] == 0} { return [list -1 "there is no program [lindex $words 0]"] }
            set words [list sh -c {exec "$@" >"$0"} $output {*}$words]
        }
        lassign [run $kind $words $input $seconds [expr {$input eq "" ? "" : $output}]] status said
        if {$status eq "lost"} { return [list -1 $said] }
        if {$status eq "late"} { warning "program timed out" }
        if {$output ne ""} { return [list [expr {$status ne "0" || $said ne ""}] ""] }
        list [expr {$status ne "0"}] $said
    }

    # A board's file may bring its own way to do something, under its name or its protocol's.
    proc dispatch {action role args} { call_remote "" $action $role {*}$args }

    proc copy_here {from to} {
        if {$to eq ""} { return $from }
        if {[file normalize $from] eq [file normalize $to]} { return $to }
        # Tcl would copy a link, not the file that it leads to.
        file copy -force -- [file dirname [file normalize $from/.dgrun]] $to
        file attributes $to -permissions u+rw
        return $to
    }

    # Gives the verdict and the output. Further arguments go to remote_spawn.
    proc load_program {board program arguments input seconds args} {
        if {![file exists $program]} {
            perror "there is no program $program to run"
            return {untested ""}
        }
        variable loading 1
        if {[path_on $board $program] ne $program && [string first $::dgrun::board_folder/ [file normalize $program]] != 0} {
            set program [copy_here $program [path_on $board [file tail $program]]]
        }
        set line "[board_info $board exec_shell] $program $arguments"
        if {$input ne ""} { append line " < $input" }
        try {
            if {[remote_spawn $board $line {*}$args] < 0} { return {unresolved ""} }
            lassign [remote_wait $board $seconds] status output
        } finally {
            set loading 0
        }
        if {$status < 0} { return [list unresolved $output] }
        if {[needs_status_wrapper] || [target_info exists is_simulator]} {
            set without_reports $output
            set printed [check_for_board_status without_reports]
            # On this machine a program's own status is sure, so what it prints cannot make it pass.
            if {[is_remote $board]} { set output $without_reports }
            if {$printed > 0 || ($printed == 0 && [is_remote $board])} { set status $printed }
        }
        list [expr {$status == 0 ? "pass" : "fail"}] $output
    }

    proc needs_status_wrapper {} { expr {[target_info needs_status_wrapper] ni {"" 0}} }
}

# A raw call passes over the board's own procedures and its protocol's, and so serves to write those.
proc call_remote {level action role args} {
    set board [::dgrun::board_name $role]
    set owners [list [board_info $board file_transfer] [board_info $board connect] standard]
    if {$action in {open close}} { set owners [lrange $owners 1 end] }
    if {$level ne "raw"} {
        set owners [list $board [board_info $board protocol] [board_info $board generic_name] {*}$owners]
    }
    foreach owner $owners {
        if {$owner ne "" && [::dgrun::is_defined ${owner}_$action]} { return [${owner}_$action $board {*}$args] }
    }
    error "the board $board has no way to $action"
}

foreach name {remote_binary remote_file remote_ld remote_send remote_transmit remote_wait} {
    proc $name {role args} "call_remote {} [string range $name 7 end] \$role {*}\$args"
}
foreach name {
    remote_raw_binary remote_raw_close remote_raw_file remote_raw_ld remote_raw_load remote_raw_open
    remote_raw_send remote_raw_spawn remote_raw_transmit remote_raw_wait
} {
    proc $name {role args} "call_remote raw [string range $name 11 end] \$role {*}\$args"
}
unset name

proc remote_exec {role program {arguments ""} {input ""} {output ""} {seconds ""}} {
    if {[is_remote $role]} {
        return [::dgrun::dispatch exec $role $program $arguments $input $output]
    }
    local_exec "$program $arguments" $input $output $seconds
}

# Suites expect the line ends of a terminal wherever nothing is redirected.
proc local_exec {line input output seconds} {
    lassign [::dgrun::execute tool $line $input $output $seconds] status said
    list $status [expr {$input eq "" ? [string map {\n \r\n} $said] : $said}]
}

proc standard_exec {board program {arguments ""} {input ""} {output ""} args} {
    ::dgrun::execute [::dgrun::kind_on $board] [list sh -c "$program $arguments"] $input $output ""
}

proc sim_exec {args} {
    perror "a simulator runs only the programs that are loaded into it"
    return -1
}

proc remote_load {role program args} {
    # A probe, which suites name after their process id, must run to tell what the target can do.
    if {$::dgrun::compile_only && [string first [pid] [file tail $program]] < 0} { return {untested ""} }
    ::dgrun::dispatch load $role $program {*}$args
}

proc standard_load {board program {arguments ""} {input ""} args} {
    unix_load $board $program $arguments $input
}

proc unix_load {board program {arguments ""} {input ""} args} {
    set before [getenv LD_LIBRARY_PATH]
    if {![is_remote $board]} { setenv LD_LIBRARY_PATH [::dgrun::value_of ld_library_path]:$before }
    try {
        set seconds [::dgrun::value_of test_timeout 300]
        ::dgrun::load_program $board $program $arguments $input $seconds readonly
    } finally {
        setenv LD_LIBRARY_PATH $before
    }
}

proc sim_load {board program {arguments ""} {input ""} args} {
    set seconds [::dgrun::value_of board_info($board,sim_time_limit) 240]
    # A simulator writes to a terminal, unless its input comes from a file.
    ::dgrun::load_program $board $program "" $input $seconds {*}[expr {$input eq "" ? "" : "readonly"}]
}

proc sim_spawn {board line args} {
    set simulator [board_info $board sim]
    if {[which $simulator] == 0} {
        perror "the simulator \"$simulator\" of the board $board was not found"
        return -1
    }
    remote_spawn host "$simulator [board_info $board sim,options] $line" {*}$args
}
proc sim_wait {board seconds} { remote_wait host $seconds }

# Takes the status wrapper's reports out of the output, and gives the last. With no report it gives
# a failing status if the board needs the wrapper, and otherwise -1.
proc check_for_board_status {variable} {
    upvar 1 $variable output
    set report {(?:^|\r?\n)\*\*\* EXIT code (\d+)[^\n]*\n?}
    set status [lindex [regexp -all -inline $report $output] end]
    regsub -all $report $output "" output
    if {$status ne ""} { return $status }
    expr {[::dgrun::needs_status_wrapper] ? 2 : -1}
}

proc remote_download {role file args} {
    ::dgrun::dispatch download $role $file [lindex [list {*}$args [file tail $file]] 0]
}
proc remote_upload {role file args} {
    ::dgrun::dispatch upload $role $file [lindex [list {*}$args [file tail $file]] 0]
}
proc standard_download {board file name} {
    if {[catch { ::dgrun::copy_here $file [::dgrun::path_on $board $name] } copy]} {
        perror "cannot copy $file to $name: $copy"
        return
    }
    expr {[is_remote $board] ? $name : $copy}
}
proc standard_upload {board file name} {
    catch { ::dgrun::copy_here [::dgrun::path_on $board $file] $name }
    expr {$name eq "" ? $file : $name}
}

proc file_on_host {action args} { remote_file host $action {*}$args }
proc file_on_build {action args} { remote_file build $action {*}$args }

proc standard_file {board action args} {
    lassign $args file other
    switch -- $action {
        delete {
            foreach file $args {
                set file [::dgrun::path_on $board $file]
                if {[file isfile $file]} { file delete -force -- $file }
            }
        }
        exists { file exists [::dgrun::path_on $board $file] }
        tail { file tail $file }
        join { file join $file $other }
        absolute { unix_clean_filename $board $file }
        dirname { file dirname [expr {[string match /* $file] ? $file : [unix_clean_filename $board $file]}] }
        cmp {
            expr {![file isfile $file] || ![file isfile $other]
                || [::dgrun::contents $file -translation binary]
                ne [::dgrun::contents $other -translation binary]}
        }
    }
}

# An absolute path without dots. Unlike "file normalize", it follows no link.
proc unix_clean_filename {board file} {
    set path /
    foreach step [file split [file join [pwd] $file]] {
        if {$step ne "."} { set path [expr {$step eq ".." ? [file dirname $path] : [file join $path $step]}] }
    }
    return $path
}
