# Evaluates site files and board files with the stand-in, and reports what they set. Site sets
# ::dgrun::files, given and boards before this.
namespace eval ::dgrun {
    variable origin {}
    variable described {}

    proc snapshot {} {
        set all {}
        foreach name [info globals] {
            if {$name in {errorInfo errorCode board board_info} || [regexp {^(auto|tcl)_} $name]} continue
            if {[array exists ::$name]} {
                foreach {key value} [array get ::$name] { dict set all ${name}($key) $value }
            } elseif {[info exists ::$name]} {
                dict set all $name [set ::$name]
            }
        }
        foreach name [info procs ::*] { dict set all "proc [namespace tail $name]" [info body $name] }
        return $all
    }

    # Notes which file changed each variable and procedure.
    proc read_file {file} {
        variable origin
        set before [snapshot]
        load_source $file
        set after [snapshot]
        dict for {name value} $after {
            if {![dict exists $before $name] || [dict get $before $name] ne $value} {
                dict set origin $name [list $file $value]
            }
        }
        dict for {name value} $before {
            if {![dict exists $after $name]} { dict set origin $name [list $file ""] }
        }
    }

    proc main {} {
        variable files; variable given; variable boards; variable described
        read_site_files $files $given ::dgrun::read_file
        if {$boards eq ""} { set boards [value_of target_list unix] }
        foreach entry $boards {
            regexp {^[^/\{(]*} $entry ::board
            set file [board_file $::board]
            if {$file eq "" || [dict exists $described $::board]} continue
            set ::board_info($::board,isremote) ""
            read_file $file
            # To unset this key says that the board is local; to leave it says nothing.
            set_board_info isremote 0
            if {[board_info $::board isremote] eq ""} { unset_board_info isremote }
            dict set described $::board [list $file {}]
        }
        # A site file may describe a board too.
        foreach {key value} [array get ::board_info] {
            if {![regexp {^([^,]*),(.*)} $key -> name setting]} continue
            if {![dict exists $described $name]} { dict set described $name [list board_info {}] }
            lassign [dict get $described $name] file settings
            dict set described $name [list $file [dict replace $settings $setting $value]]
        }
    }

    proc ::perror {text args} { error $text }
    if {[catch main problem details]} {
        send error [placed $problem [dict get $details -errorinfo]]
    } else {
        foreach message $outbox {
            if {[lindex $message 0] ne "warning"} { puts [string trimright [lindex $message 1]] }
        }
        dict for {name found} $origin { send setting $name {*}$found }
        foreach name [lsort [dict keys $described]] { send board $name {*}[dict get $described $name] }
    }
}
