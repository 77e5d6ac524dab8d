# The surroundings of a test's dg-final code. dgrun sets the dgrun_* variables before this runs.
set dgrun_xfail 0

proc dgrun_verdict {verdict text} {
  if {$::dgrun_xfail && $verdict in {PASS FAIL}} {
    set verdict X$verdict
  }
  set ::dgrun_xfail 0
  ::dgrun::send verdict $verdict $text
}

foreach dgrun_word {pass fail xpass xfail unresolved untested unsupported} {
  interp alias {} $dgrun_word {} dgrun_verdict [string toupper $dgrun_word]
}
foreach dgrun_word $dgrun_scans {
  interp alias {} $dgrun_word {} ::dgrun::send $dgrun_word
}
foreach {dgrun_word dgrun_answer} $dgrun_targets {
  proc check_effective_target_$dgrun_word {} [list return $dgrun_answer]
}

proc kpass {bug text} { dgrun_verdict KPASS "$text (PRMS $bug)" }
proc kfail {bug text} { dgrun_verdict KFAIL "$text (PRMS: $bug)" }
proc perror {text args} { ::dgrun::send error $text }
proc warning {text args} { puts "warning: $text" }
proc note {text} { puts "note: $text" }
proc send_log {args} { puts -nonewline [lindex $args end] }
proc verbose {args} { puts [lsearch -inline -not -glob $args -*] }
proc testname-for-summary {} { return $::dgrun_name }
proc isnative {} { return $::dgrun_native }
proc istarget {glob} { string match $glob $::target_triplet }
proc is-effective-target {name} { check_effective_target_[string map {- _} $name] }
proc clear_xfail {args} { set ::dgrun_xfail 0 }

proc setup_xfail {args} {
  foreach glob [concat {*}$args] {
    if {[istarget $glob]} { set ::dgrun_xfail 1 }
  }
}

# Code written for DejaGnu finds the test's name and file in its caller's variables.
proc dgrun_call {name prog} { dgrun_body $prog }
proc dgrun_body {args} $dgrun_code

if {[catch {dgrun_call $dgrun_name $dgrun_file} dgrun_problem]} {
  ::dgrun::send error $dgrun_problem
}
