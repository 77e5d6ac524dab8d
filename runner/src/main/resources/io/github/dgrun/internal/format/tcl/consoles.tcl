# Reaches a board's console through ssh, rsh, rlogin, telnet, tip or kermit, and its files by ftp.
namespace eval ::dgrun {
    proc address_of {board} { value_of board_info($board,hostname) [lindex [split $board /] 0] }

    # The words that log in to a board with ssh, rsh or rlogin. RSH and its kin name other programs.
    proc login_command {board program} {
        set words [value_of board_info($board,${program}_prog) [value_of [string toupper $program] $program]]
        if {$program eq "ssh"} {
            if {![board_info $board exists hostname]} { error "the board $board has no hostname" }
            lappend words {*}[board_info $board ssh_opts]
            if {[board_info $board exists port]} { lappend words -p [board_info $board port] }
        }
        if {[board_info $board exists username]} { lappend words -l [board_info $board username] }
        lappend words [address_of $board]
    }

    # Starts a program, answers its questions about the user, and waits for the prompt. Gives the
    # spawn id, which goes under the key too, or -1.
    proc log_in {role words {prompt ""} {key fileid}} {
        set board [board_name $role]
        if {$prompt eq ""} { set prompt [value_of board_info($board,shell_prompt) {[#$%>] $}] }
        if {[catch { spawn {*}$words } problem]} {
            perror "cannot reach $board: $problem"
            return -1
        }
        set id [set spawn_id]
        foreach question {login password prompt} {
            expect -i $id -timeout 60 -re $prompt {
                return [set ::board_info($board,$key) $id]
            } -re {([Ll]ogin|Name[^\n]*): *$} {
                send -i $id -- [board_info $board username]\r
            } -re {[Pp]assword: *$} {
                send -i $id -- [board_info $board password]\r
            } default break
        }
        close_wait_program $id [exp_pid -i $id]
        perror "cannot reach $board: no prompt came from $words"
        return -1
    }

    # Types a line. Gives the answer up to the pattern, or nothing if that does not come.
    proc answer {id line pattern} {
        send -i $id -- $line
        expect -i $id -timeout 60 -re $pattern { return $expect_out(buffer) } default { return }
    }

    # Gives the name of the copy, or nothing. The reply 226 says that a transfer is complete.
    proc copy_by_ftp {role command from to} {
        set id [ftp_open $role]
        if {$id != -1 && [regexp -line {^226 } [answer $id "$command $from $to\r" {ftp> $}]]} { return $to }
    }
}

proc rsh_open {board} { ::dgrun::log_in $board [::dgrun::login_command [::dgrun::board_name $board] rsh] }
proc rlogin_open {board} { ::dgrun::log_in $board [::dgrun::login_command [::dgrun::board_name $board] rlogin] }

proc rlogin_spawn {board line} {
    set id [rlogin_open $board]
    if {$id != -1} { send -i $id -- "exec $line\r" }
    return $id
}

# The engine's connection carries commands and files, whichever of the two a board names.
foreach name {ssh_exec rsh_exec ssh_download rsh_download ssh_upload rsh_upload ssh_close} {
    proc $name {args} "standard_[string range $name 4 end] {*}\$args"
}
unset name

proc telnet_open {board args} {
    set board [::dgrun::board_name $board]
    set place [split [::dgrun::value_of board_info($board,netport) [::dgrun::address_of $board]] :]
    ::dgrun::log_in $board [list telnet {*}$place] [expr {"raw" in $args ? "Escape character is" : ""}]
}

proc telnet_binary {board} {
    set id [board_info $board fileid]
    if {[::dgrun::answer $id \x1d "telnet> "] ne ""} { send -i $id "set binary\r" }
}

proc tip_open {board} { ::dgrun::log_in $board [list tip -v [board_info $board tipname]] connected }

proc tip_download {id file} {
    expr {![file exists $file] || [::dgrun::answer $id "\r~put $file\r" {lines transferred}] eq ""}
}

proc kermit_open {board args} {
    set speed [::dgrun::value_of board_info([::dgrun::board_name $board],baud) 9600]
    ::dgrun::log_in $board [list kermit -l [board_info $board serial] -b $speed -c] Connecting
}

# Leaves the connection for kermit's own prompt, gives it the commands, and connects again.
proc kermit_command {board args} {
    set id [board_info $board fileid]
    foreach line [list \x1cc {*}[lmap command $args { string cat $command \r }]] {
        if {[::dgrun::answer $id $line {ermit>}] eq ""} { return -1 }
    }
    expr {[::dgrun::answer $id connect\r Connecting] eq "" ? -1 : 0}
}

proc kermit_send {board text args} { standard_send $board $text }
proc kermit_transmit {board file args} { kermit_command $board "transmit $file" }

proc ftp_open {role} {
    set board [::dgrun::board_name $role]
    if {[board_info $board exists ftp_fileid]} { return [board_info $board ftp_fileid] }
    set id [::dgrun::log_in $board [list ftp [::dgrun::address_of $board]] {ftp> $} ftp_fileid]
    if {$id != -1} { ::dgrun::answer $id binary\r {ftp> $} }
    return $id
}

proc ftp_download {board file name} { ::dgrun::copy_by_ftp $board put $file $name }
proc ftp_upload {board name file} { ::dgrun::copy_by_ftp $board get $name $file }

proc ftp_close {role} {
    set id [board_info $role ftp_fileid]
    if {$id ne ""} { close_wait_program $id [exp_pid -i $id] }
    unset -nocomplain ::board_info([::dgrun::board_name $role],ftp_fileid)
}

proc remote_open {{role target}} {
    if {$::reboot && $role eq "target"} { reboot_target }
    ::dgrun::dispatch open $role
}

proc remote_reboot {role} {
    set board [::dgrun::board_name $role]
    set result [::dgrun::dispatch reboot [lindex [split $board /] 0]]
    ::dgrun::call_if_defined ${board}_init $board
    return $result
}

proc reboot_target {} { remote_reboot target }
proc standard_reboot {board} { return 1 }
