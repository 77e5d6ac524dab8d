# Runs a driver, and ends a worker's run.
namespace eval ::dgrun {
    # The round of MULTIPASS that is under way, and the commands that undo its settings.
    variable round ""
    variable undoing {}

    # The settings of each round, by name. PASS chooses among them.
    proc rounds {} {
        set all {}
        foreach entry [value_of MULTIPASS [value_of multipass]] { dict set all [lindex $entry 0] [lrange $entry 1 end] }
        if {[value_of PASS] eq ""} { return $all }
        set chosen {}
        foreach name $::PASS {
            if {![dict exists $all $name]} { error "PASS names $name, which MULTIPASS does not have" }
            dict set chosen $name [dict get $all $name]
        }
        return $chosen
    }

    proc enter_round {name} {
        variable round
        variable undoing
        if {$name eq $round} { return }
        foreach command $undoing { {*}$command }
        set undoing {}
        set ::multipass_name [set round $name]
        write_line "Running pass `$name' ..."
        foreach setting [dict get [rounds] $name] {
            regexp {^([^=]*)=(.*)} $setting -> key value
            set undo [expr {[info exists ::$key] ? [list set ::$key [set ::$key]] : [list unset -nocomplain ::$key]}]
            set undoing [linsert $undoing 0 $undo]
            set ::$key [uplevel #0 [list subst $value]]
        }
    }

    proc run_driver {name patterns round} {
        variable unwanted {}
        variable interactive
        variable sharing 1
        variable options {}
        variable by_file
        if {$by_file} { forget_expectations }
        enter_round $round
        set file $::testsuitedir/$name
        variable driver_file [file normalize $file]
        lassign {0 0} ::prms_id ::bug_id
        set ::testdir [file dirname $file]
        set ::subdir [relative_filename $::srcdir $::testdir]
        set ::runtests [list [file tail $name] $patterns]
        call_if_defined ${::tool}_init $file
        if {[catch { load_source $file } problem how]} {
            # In a split driver the error may be one test's, which the engine knows.
            if {$by_file} { return -options $how $problem }
            set trace [dict get $how -errorinfo]
            write_line "ERROR: tcl error sourcing $file.\nERROR: $trace"
            explain "" [placed $problem $trace] "it came from:" $trace
            unresolved "testcase '$file' aborted due to Tcl error"
        }
        if {$interactive ne "" && [is_defined dg-runtest]} {
            dg-runtest $interactive "" [value_of DEFAULT_CXXFLAGS]
        }
        call_if_defined ${::tool}_finish
    }

    proc clean_up {} {
        variable failed
        variable driver_file ""
        call_if_defined ${::current_target}_exit
        call_if_defined ${::tool}_exit
        remote_close target
        variable line_kind last_line
        log_summary total
        if {[catch { call_if_defined ${::tool}_version } problem]} { warning "${::tool}_version failed:\n$problem" }
        remote_close host
        if {$::exit_status != 0 && !$failed} { tell trouble "the suite set exit_status to $::exit_status" }
    }
}
