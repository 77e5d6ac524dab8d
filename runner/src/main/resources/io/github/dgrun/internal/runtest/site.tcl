# Evaluates site files and board files with stand-ins for DejaGnu's commands, and reports what
# they set. Site sets ::dgrun::files, given and boards before this.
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
    uplevel #0 [list source -encoding utf-8 $file]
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

  proc board_file {name} {
    foreach folder $::boards_dir {
      foreach file [list $folder/[lindex [split [info hostname] .] 0]/$name.exp $folder/$name.exp] {
        if {[file isfile $file]} { return $file }
      }
    }
  }

  proc main {} {
    variable files; variable given; variable boards; variable origin; variable described
    set triplet unknown-unknown-unknown
    catch { set triplet [exec gcc -dumpmachine] }
    regsub {^(i.86|x86_64)-linux} $triplet {\1-pc-linux} triplet
    regsub {^([^-]+)-linux} $triplet {\1-unknown-linux} triplet
    foreach role {build host target} { set ::${role}_triplet $triplet; set ::${role}_alias "" }
    set ::boards_dir {}
    set ::verbose 0
    dict for {name value} $given { set ::$name $value }
    foreach file $files { read_file $file }
    if {$::boards_dir eq "" && [info exists ::env(DEJAGNU)]} {
      set ::boards_dir [list [file dirname $::env(DEJAGNU)]/boards]
    }
    if {$boards eq "" && [info exists ::target_list]} { set boards $::target_list }
    if {$boards eq ""} { set boards unix }
    foreach entry $boards {
      regexp {^[^/\{(]*} $entry ::board
      set file [board_file $::board]
      if {$file eq "" || [dict exists $described $::board]} continue
      read_file $file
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
}

proc set_board_info {key value} {
  if {![info exists ::board_info($::board,$key)]} { set ::board_info($::board,$key) $value }
}
proc add_board_info {key value} { append ::board_info($::board,$key) " " $value }
proc unset_board_info {key} {
  unset -nocomplain ::board_info($::board,$key)
  if {$key eq "isremote"} { set ::board_info($::board,isremote) 0 }
}
proc board_info {name question args} {
  if {$question eq "exists"} { return [info exists ::board_info($name,[lindex $args 0])] }
  if {[info exists ::board_info($name,$question)]} { return $::board_info($name,$question) }
}
proc load_generic_config {name} {
  if {$name ni {unix sim}} { error "the board interface $name is not supported" }
  set ::board_info($::board,generic_name) $name
}
proc load_base_board_description {name} {
  if {$name ni {unix basic-sim}} { error "DejaGnu's own board $name is not supported" }
  load_generic_config [expr {$name eq "unix" ? "unix" : "sim"}]
}
proc load_board_description {name args} {
  set file [::dgrun::board_file $name]
  if {$file eq ""} { load_base_board_description $name } else { load_file $file }
}
proc load_file {file} {
  if {![file isfile $file]} { return 0 }
  uplevel #0 [list source -encoding utf-8 $file]
  return 1
}
proc process_multilib_options {args} {
  if {[join $args ""] ne ""} { add_board_info multilib_flags [join $args] }
}
proc transform {name} {
  if {$::target_alias eq "" || $::target_triplet eq $::host_triplet} { return $name }
  return $::target_alias-$name
}
proc find_gcc {} { transform gcc }
proc find_g++ {} { transform g++ }
# These look into a build tree, and have nothing to add for an installed compiler.
foreach name {libgloss_include_flags libgloss_link_flags newlib_include_flags newlib_link_flags verbose} {
  proc $name {args} {}
}
foreach name {build host target} {
  proc is$name {pattern} "string match \$pattern \$::${name}_triplet"
}
unset name
proc isnative {} { string equal $::build_triplet $::target_triplet }
proc getenv {name} { if {[info exists ::env($name)]} { return $::env($name) } }
proc setenv {name value} { set ::env($name) $value }
proc send_user {text} { puts -nonewline $text }
proc warning {text args} { puts $text }
proc perror {text args} { error $text }
rename unknown ::dgrun::unknown
proc unknown {name args} {
  if {![auto_load $name]} { error "the command $name is not supported" }
  uplevel 1 [list $name {*}$args]
}

namespace eval ::dgrun {
  if {[catch main problem details]} {
    if {[regexp {\(file "([^\n]*)" line (\d+)\)} [dict get $details -errorinfo] -> file line]} {
      set problem "$file:$line: $problem"
    }
    send error $problem
  } else {
    dict for {name found} $origin { send setting $name {*}$found }
    foreach name [lsort [dict keys $described]] { send board $name {*}[dict get $described $name] }
  }
}
