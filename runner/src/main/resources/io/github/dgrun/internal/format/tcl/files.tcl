# Finding, reading and comparing files, and the environment.
namespace eval ::dgrun {
    proc contents {file args} {
        set channel [open $file]
        try {
            fconfigure $channel {*}$args
            read $channel
        } finally {
            close $channel
        }
    }

    proc lines_of {file args} {
        set lines [split [contents $file {*}$args] \n]
        if {[lindex $lines end] eq ""} { return [lrange $lines 0 end-1] }
        return $lines
    }

    # A worker of a split suite has a folder of its own, but the user's paths start where dgrun was started.
    proc from_start {path} {
        if {[file pathtype $path] eq "absolute"} { return $path }
        # Tcl resolves every link in a path but the last, so a name is added and taken off again.
        file dirname [file normalize [file join $::base_dir $path .dgrun]]
    }
}

proc getdirs {args} {
    set deep [expr {[lindex $args 0] eq "-all"}]
    lassign [concat [lrange $args $deep end] *] parent pattern
    set found {}
    foreach folder [glob -nocomplain -types {d r} $parent/$pattern] {
        if {[file tail $folder] in {lib config testsuite .git .svn CVS RCS SCCS}} continue
        lappend found $folder
        if {$deep} { lappend found {*}[getdirs -all $folder $pattern] }
    }
    return $found
}

proc find {root pattern} {
    if {$root eq "" || $pattern eq ""} { return }
    set found {}
    foreach folder [list {*}[getdirs -all $root] $root] {
        lappend found {*}[glob -nocomplain -types f $folder/$pattern]
    }
    return $found
}

proc which {command} {
    set name [lindex $command 0]
    set places [expr {[string match */* $name] ? "." : [split [getenv PATH] :]}]
    foreach folder $places {
        set file [file join $folder $name]
        if {[file isfile $file] && [file executable $file]} { return [file normalize $file] }
    }
    return 0
}

# Looks in the folder and in the four above it.
proc lookfor_file {folder name} {
    set folder [::dgrun::from_start $folder]
    for {set level 0} {$level < 5} {incr level} {
        if {[file exists [file join $folder $name]]} { return [file join $folder $name] }
        set folder [file dirname $folder]
    }
}

proc findfile {file args} {
    if {[file exists $file]} { return [lindex [list {*}$args $file] 0] }
    if {[llength $args] > 1} { return [lindex $args 1] }
    transform [file tail $file]
}

proc grep {args} {
    set flagged [expr {[lindex $args 0] eq "-n"}]
    set more [lassign [lrange $args $flagged end] file pattern]
    set number 0
    lmap line [::dgrun::lines_of $file] {
        incr number
        if {![regexp -- $pattern $line part]} continue
        if {$flagged || "line" in $more} { concat $number $part } else { set part }
    }
}

proc prune {items pattern} {
    lsearch -all -inline -not -glob $items $pattern
}

# 1 for the same lines, -1 for others, 0 for a missing file. Lines that start with # do not count.
proc diff {one other} {
    foreach file [list $one $other] {
        if {![file exists $file]} {
            warning "there is no file $file to compare"
            return 0
        }
        lappend sides [prune [::dgrun::lines_of $file -encoding binary] #*]
    }
    expr {[lindex $sides 0] eq [lindex $sides 1] ? 1 : -1}
}

proc getenv {name} { ::dgrun::value_of env($name) }
proc setenv {name value} { set ::env($name) $value }
proc unsetenv {name} { unset ::env($name) }

proc relative_filename {base path} {
    lassign [lmap one [list $base $path] {
        file split [expr {[string match /* $one] ? $one : [file normalize $one]}]
    }] from to
    while {$from ne "" && [lindex $from 0] eq [lindex $to 0]} {
        set from [lrange $from 1 end]
        set to [lrange $to 1 end]
    }
    join [concat [lrepeat [llength $from] ..] $to] /
}
