# Loads the real Expect when a suite first calls it.
#
# Each of its commands is an alias for one in ::dgrun::real, so a suite may rename or wrap it before
# the package is there. Until then the commands in ::dgrun::real load it.
namespace eval ::dgrun {
    namespace eval real {}
    variable expect_commands {}
    # The calls that only changed a setting, to be made when the package is loaded.
    variable tuning {}
    # The file to which Expect logs, and the channel that reads it back.
    variable transcript_file /dev/null
    variable transcript ""
    variable transcript_limit 1000000

    proc first_use {name args} {
        variable tuning
        # GCC's suites make such a call at their start, and most never make another.
        if {[regexp {^(exp_)?(match_max -d|log_user|internal) \d+$} "$name $args"]} {
            lappend tuning [list ::dgrun::real::$name {*}$args]
            return
        }
        load_expect
        tailcall ::dgrun::real::$name {*}$args
    }

    proc load_expect {} {
        variable expect_commands
        variable tuning
        variable transcript_file
        set aside [lmap name $expect_commands { if {![is_defined $name]} continue; set name }]
        foreach name $aside { rename ::$name ::dgrun::real::aside_$name }
        set seconds [value_of timeout 10]
        try {
            uplevel #0 { package require Expect }
            foreach name $expect_commands {
                rename ::dgrun::real::$name ""
                rename ::$name ::dgrun::real::$name
            }
        } on error {problem} {
            set problem "this suite calls Expect, which tclsh cannot load ($problem);\
                install it: Debian's package is tcl-expect"
            ask lacking $problem
            error $problem
        } finally {
            foreach name $aside { rename ::dgrun::real::aside_$name ::$name }
            set ::timeout $seconds
        }
        foreach call [list {real::log_user 0} [list real::log_file -a $transcript_file] {*}$tuning] { {*}$call }
        variable transcript [open $transcript_file]
        fconfigure $transcript -translation lf
        foreach prefix {"" exp_} {
            trace add execution real::${prefix}spawn leave ::dgrun::note_spawned
            trace add execution real::${prefix}send enter ::dgrun::note_sent
        }
        trace add execution real::expect enter ::dgrun::note_expected
    }

    # The engine ends the program if it outlives this worker.
    proc note_spawned {command code id event} {
        if {$code == 0 && $id > 0} { ask spawned $id }
    }

    # Passes on what Expect has logged since the last look.
    proc read_transcript {} {
        variable transcript
        variable transcript_limit
        variable outbox
        variable dialogue
        set text [read $transcript]
        if {$text eq ""} { return }
        if {[string length $text] > 2 * $transcript_limit} {
            set text [string replace $text $transcript_limit end-$transcript_limit "\n\[...\]\n"]
        }
        lappend outbox [list log $text]
        if {$dialogue ne ""} { dict append dialogue came $text }
    }
}

foreach name {
    close_on_eof debug disconnect fork getpid inter_return interact interpreter log_file log_user
    match_max overlay parity remove_nulls send send_tty sleep spawn strace stty system timestamp trap wait
    expect expect_after expect_background expect_before expect_tty expect_user
    exp_close exp_close_on_eof exp_configure exp_continue exp_debug exp_disconnect exp_exit exp_fork
    exp_getpid exp_inter_return exp_interact exp_internal exp_interpreter exp_log_file exp_log_user
    exp_match_max exp_open exp_overlay exp_parity exp_pid exp_remove_nulls exp_send exp_send_error
    exp_send_log exp_send_tty exp_send_user exp_sleep exp_spawn exp_strace exp_stty exp_system
    exp_timestamp exp_trap exp_version exp_wait
} {
    interp alias {} $name {} ::dgrun::real::$name
    interp alias {} ::dgrun::real::$name {} ::dgrun::first_use $name
    lappend ::dgrun::expect_commands $name
}
unset name
lassign {-1 exp0 exp2} any_spawn_id user_spawn_id error_spawn_id
