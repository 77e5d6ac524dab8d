# Comes before each of dgrun's scripts. Answers go to a file beside the script, in hexadecimal, so
# that nothing that a user's code prints can be taken for one. An empty answer marks the end.
namespace eval ::dgrun {
  variable channel [open [info script].out w]
  fconfigure $channel -buffering line -translation lf

  proc send {args} {
    set fields {}
    foreach word $args {
      binary scan [encoding convertto utf-8 $word] H* hex
      lappend fields $hex
    }
    puts $::dgrun::channel [join $fields ,]
  }
}
