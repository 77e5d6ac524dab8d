# Helps a suite's author to look at its Tcl. There is no debugger to stop in, so all goes to the log.
namespace eval ::dgrun {
    # For each variable that is watched, the operations.
    variable watched {}

    proc log_variables {frame names} {
        foreach name [lsort $names] {
            upvar $frame $name value
            if {[array exists value]} {
                send_log "$name = [array get value]\n"
            } elseif {[info exists value]} {
                send_log "$name = $value\n"
            }
        }
    }

    proc log_access {name element operation} {
        send_log "$operation of $name[expr {$element eq "" ? "" : "($element)"}]\n"
    }

    # In the frame of whoever called the caller.
    proc watch {name operation} {
        variable watched
        dict lappend watched $name $operation
        uplevel 2 [list trace add variable $name $operation ::dgrun::log_access]
    }
}

proc dumpvars {{pattern *}} { ::dgrun::log_variables #0 [info globals $pattern] }
proc dumplocals {{pattern *}} { ::dgrun::log_variables 2 [uplevel 1 [list info locals $pattern]] }
proc print {name} { ::dgrun::log_variables 2 [list $name] }

proc dumprocs {{pattern *}} {
    foreach name [lsort [info procs $pattern]] { send_log "[list proc $name [info args $name] [info body $name]]\n" }
}

proc bt {} {
    for {set level 1} {$level < [info level]} {incr level} { send_log "$level: [info level $level]\n" }
}

proc watchread {name} { ::dgrun::watch $name read }
proc watchwrite {name} { ::dgrun::watch $name write }
proc watchunset {name} { ::dgrun::watch $name unset }
proc watchvar {name type} { ::dgrun::log_access $name "" $type }
proc watcharray {name element type} { ::dgrun::log_access $name $element $type }
proc dumpwatch {{pattern *}} { send_log "[dict filter $::dgrun::watched key $pattern]\n" }

proc watchdel {pattern} {
    dict for {name operations} [dict filter $::dgrun::watched key $pattern] {
        foreach operation $operations { uplevel 1 [list trace remove variable $name $operation ::dgrun::log_access] }
        dict unset ::dgrun::watched $name
    }
}

proc quit {} { log_and_exit }
