# What is known of the machines, and the commands by which board files describe them.
namespace eval ::dgrun {
    # Commands that the user has put in place of gcc and g++.
    variable programs {}

    # The board that plays a role: target, host or build. Any other word is a board's name already.
    proc board_name {role} {
        if {[info exists ::target_info($role,name)]} { return $::target_info($role,name) }
        return $role
    }

    proc board_file {name} {
        set machine [get_local_hostname]
        foreach folder [lmap folder $::boards_dir { from_start $folder }] {
            foreach file [list $folder/$machine/$name.exp $folder/$name.exp] {
                if {[file isfile $file]} { return $file }
            }
        }
    }

    # Describes one of the boards that DejaGnu ships, and says whether the name is one of those.
    proc describe_stock_board {name} {
        if {$name eq "unix"} {
            load_generic_config unix
        } elseif {$name eq "basic-sim"} {
            set_board_info is_simulator 1
            return 1
        } elseif {[regexp {^(.+)-sim$} $name -> processor]} {
            describe_simulator $processor
        } else {
            return 0
        }
        process_multilib_options ""
        return 1
    }

    proc describe_simulator {processor} {
        load_generic_config sim
        set_board_info is_simulator 1
        setup_sim [string map {powerpc ppc} $processor]
        set_board_info compiler [find_gcc]
        set_board_info cflags "[libgloss_include_flags] [newlib_include_flags]"
        # QEMU cannot load a program at address 0, where newer linkers put one for ARM.
        set start [dict get {powerpc -msim arm {--specs=rdimon.specs -Wl,-Ttext-segment=0x10000} other ""} \
            [expr {$processor in {powerpc arm} ? $processor : "other"}]]
        set_board_info ldflags "$start [libgloss_link_flags] [newlib_link_flags]"
        if {$processor eq "arm"} { set_board_info gcc,stack_size 16384 }
    }
}

proc board_info {name question args} {
    set name [::dgrun::board_name $name]
    if {$question eq "exists"} {
        return [info exists ::board_info($name,[lindex [list {*}$args name] 0])]
    }
    if {$args eq "" && [info exists ::board_info($name,$question)]} {
        return $::board_info($name,$question)
    }
}
proc target_info {question args} { board_info target $question {*}$args }
proc host_info {question args} { board_info host $question {*}$args }

# The first to set a key wins, so that a board can build on another.
proc set_board_info {key value} {
    if {![info exists ::board_info($::board,$key)]} { set ::board_info($::board,$key) $value }
}
proc add_board_info {key value} { append ::board_info($::board,$key) " " $value }
proc unset_board_info {key} { unset -nocomplain ::board_info($::board,$key) }
proc set_currtarget_info {key value} {
    if {![target_info exists $key]} { set ::board_info([target_info name],$key) $value }
}
proc unset_currtarget_info {key} { unset -nocomplain ::board_info([target_info name],$key) }

proc push_config {role name} { set ::target_info($role,name) $name }
proc pop_config {role} { unset -nocomplain ::target_info($role,name) }
proc push_target {name} { push_config target $name }
proc push_host {name} { push_config host $name }
proc push_build {name} { push_config build $name }
proc pop_target {} { pop_config target }
proc pop_host {} { pop_config host }

proc get_local_hostname {} { lindex [split [info hostname] .] 0 }

proc is_remote {role} {
    set name [::dgrun::board_name $role]
    if {[lindex [split $name /] 0] in [list unix target host build "" [host_info name]]} { return 0 }
    ::dgrun::value_of board_info($name,isremote) 1
}
proc isremote {role} { is_remote $role }

proc istarget {{pattern ""} args} {
    if {$pattern eq ""} { return $::target_triplet }
    string match $pattern $::target_triplet
}
proc ishost {{pattern ""}} {
    if {$pattern eq ""} { return $::host_triplet }
    string match $pattern $::host_triplet
}
proc isbuild {{pattern ""}} {
    if {$pattern eq ""} { return $::build_triplet }
    string match $pattern $::build_triplet
}
proc isnative {} { string equal $::build_triplet $::target_triplet }
proc is3way {} { expr {$::build_triplet ne $::host_triplet} }

proc load_generic_config {name} {
    set_board_info generic_name $name
    if {$name in {unix sim}} {
        set_board_info protocol $name
        if {$name eq "sim"} { set_board_info slow_simulator 1 }
    } elseif {[::dgrun::board_file $name] ne ""} {
        ::dgrun::load_source [::dgrun::board_file $name]
    } else {
        error "the board interface $name is not supported"
    }
    return 1
}

proc load_base_board_description {name} {
    if {![::dgrun::describe_stock_board $name]} {
        error "DejaGnu's own board $name is not supported"
    }
    return 1
}

proc load_board_description {name args} {
    set file [::dgrun::board_file $name]
    if {$file eq ""} { load_base_board_description $name } else { ::dgrun::load_source $file }
    return 1
}

proc add_multilib_option {args} {
    set ::board_variant_list [concat $args $::board_variant_list]
}

proc process_multilib_options {args} {
    if {[board_info $::board exists multilib_flags]} { return }
    set flags ""
    foreach variant [list {*}$args {*}$::board_variant_list] {
        switch -glob -- [set variant [string trim $variant]] {
            "" {}
            -* { append flags " $variant" }
            el - EL - little*endian { append flags " -EL" }
            eb - EB - big*endian { append flags " -EB" }
            soft*float { append flags " -msoft-float" }
            default { append flags " -m$variant" }
        }
    }
    set_board_info multilib_flags $flags
}

# GDB's simulator, built in the tree or installed; failing that, QEMU's.
proc setup_sim {folder} {
    set places [list [::dgrun::value_of SIM] [lookfor_file $::tool_root_dir sim/$folder/run] \
        [transform run] qemu-$folder]
    foreach simulator $places {
        if {$simulator ne "" && [which $simulator] != 0} {
            return [set_board_info sim $simulator]
        }
    }
    set_board_info sim [::dgrun::value_of SIM [transform run]]
}
