# Finds the messages that a directive expects among all that the compiler said.
#
# A message starts on a line that has some text, then the directive's place (such as ":12:"), and
# then the start of a match of its pattern. It ends with the line on which the longest match ends.
namespace eval ::dgrun {
    # To compile a pattern takes far longer than to match it, and a value keeps its compiled form.
    variable compiled_patterns {}

    # Matches from just after the place to the end of the message.
    proc rest_of_message {pattern} {
        variable compiled_patterns
        if {![dict exists $compiled_patterns $pattern]} {
            if {[dict size $compiled_patterns] > 300} { set compiled_patterns {} }
            # Tests number their back references as if three groups came before the pattern's own.
            set group [expr {[regexp {\\[1-9]} $pattern] ? "()()(" : "(?:"}]
            dict set compiled_patterns $pattern "\\A\[^\n\]*$group$pattern)\[^\n\]*"
        }
        dict get $compiled_patterns $pattern
    }

    # Where the place next stands after some text on its line, or -1. An empty place is everywhere.
    proc next_place {text place from} {
        for {set at [expr {$from + 1}]} {$at <= [string length $text]} {incr at} {
            if {$place ne "" && [set at [string first $place $text $at]] < 0} break
            if {[string index $text $at-1] ne "\n"} { return $at }
        }
        return -1
    }

    # The index of the line end that closes the message whose place is at this index, or -1.
    proc message_end {text place pattern at} {
        set after [expr {$at + [string length $place]}]
        if {![regexp -start $after -indices -- [rest_of_message $pattern] $text span]} { return -1 }
        expr {[lindex $span 1] + 1}
    }

    proc line_end {text at} {
        set end [string first \n $text $at]
        expr {$end < 0 ? [string length $text] : $end}
    }

    # Whether one of the messages whose places are at these indices reaches that far in this text.
    proc any_reaches {text place pattern indices far} {
        foreach at $indices {
            if {[message_end $text $place $pattern $at] >= $far} { return 1 }
        }
        return 0
    }

    # A message may start inside earlier ones only where a shorter match of one of them would stop:
    # on the line above, or on the same line before the place. Gives the first such place on the
    # line, from this one on, or -1.
    proc place_after_shorter_match {text place pattern earlier at} {
        set end_above [string last \n $text $at-1]
        set end [line_end $text $at]
        # Most often none can stop anywhere near, and then there is no need to try each place.
        if {![any_reaches [string range $text 0 $end-1] $place $pattern $earlier $end_above]} { return -1 }
        for {} {$at >= 0 && $at <= $end} {set at [next_place $text $place $at]} {
            if {[any_reaches [string range $text 0 $at-2] $place $pattern $earlier $end_above]} { return $at }
        }
        return -1
    }

    # Whether there are such messages, and the text without them.
    proc take_message {text place pattern} {
        # The first and last index of each stretch to take out, the last stretch first.
        set stretches {}
        # The end of the last line taken, and the places of the messages that overlap up to there.
        set taken_to -1
        set overlapping {}
        for {set from 0} {[set at [next_place $text $place $from]] >= 0} {} {
            set from [expr {[line_end $text $at] + 1}]
            set end [message_end $text $place $pattern $at]
            if {$end < 0} continue
            if {$at > $taken_to} {
                set stretches [linsert $stretches 0 [expr {[string last \n $text $at-1] + 1}] $end]
                set overlapping {}
            } else {
                set at [place_after_shorter_match $text $place $pattern $overlapping $at]
                if {$at < 0 || [set end [message_end $text $place $pattern $at]] < 0} continue
            }
            set overlapping [linsert $overlapping 0 $at]
            lset stretches 1 [set taken_to [expr {max($taken_to, $end)}]]
        }
        if {$taken_to < 0} { return [list 0 $text] }
        # To join or trim would convert the whole text, for each of a test's thousand messages.
        foreach {first last} $stretches { set text [string replace $text $first $last] }
        if {[string trimleft [string index $text 0]] eq ""} { set text [string trimleft $text] }
        list 1 $text
    }
}
