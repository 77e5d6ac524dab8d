# A worker: loads the suite, goes through the drivers once, and talks to the engine on the way.
namespace eval ::dgrun {
    # The engine's words come through a channel that the suite's own children cannot read from.
    variable inbox [open /dev/stdin rb]
    close stdin
    open /dev/null
    variable wire [open /dev/stdout wb]
    fconfigure $wire -encoding utf-8 -translation lf

    proc read_number {} {
        variable inbox
        if {![binary scan [read $inbox 4] I number]} {
            trace remove execution ::exit enter ::dgrun::before_exit
            exit
        }
        return $number
    }

    proc read_word {} {
        variable inbox
        encoding convertfrom utf-8 [read $inbox [read_number]]
    }

    proc receive {} {
        variable request [read_number]
        set words {}
        for {set left [read_number]} {$left > 0} {incr left -1} { lappend words [read_word] }
        return $words
    }

    proc ask {args} {
        variable outbox
        variable wire
        variable mark
        variable request
        set escapes {\x1b \x1b0 \x1d \x1b1 \x1e \x1b2 \x1f \x1b3}
        tell {*}$args
        set messages [lmap message $outbox {
            join [lmap word $message { string map $escapes $word }] \x1f
        }]
        set outbox {}
        catch { flush stdout }
        puts $wire "\x1d[join $messages \x1e]\x1d\n$mark $request 0 more"
        flush $wire
        receive
    }

    proc guarded {script} {
        if {[catch { uplevel 1 $script } problem how] == 1} {
            set trace [dict get $how -errorinfo]
            tell fault [placed $problem $trace] $trace
        }
    }

    # What the suite has reported must get out before it ends the worker.
    proc before_exit {args} { ask log "" }

    variable mark [read_word]
    tell started [pid]
    guarded { set_up [receive] }
    trace add execution ::exit enter ::dgrun::before_exit
    while {[set work [ask next]] ne ""} {
        guarded { run_driver {*}$work }
    }
    guarded clean_up
    ask next
}
