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
        if {![binary scan [read $inbox 4] I number]} { exit }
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
        set messages [lmap message [lappend outbox $args] {
            join [lmap word $message { string map $escapes $word }] \x1f
        }]
        set outbox {}
        catch { flush stdout }
        puts $wire "\x1d[join $messages \x1e]\x1d\n$mark $request 0 more"
        flush $wire
        receive
    }

    proc settle_paths {setup} {
        set ::tool [dict get $setup tool]
        set ::testsuitedir [set ::srcdir [dict get $setup suite]]
        set ::testbuilddir $::objdir
        set ::rootme [from_start [value_of rootme .]]
        foreach name [concat [info globals *_UNDER_TEST] [info globals TOOL_EXECUTABLE]] {
            set ::$name [join [lmap word [split [set ::$name] " "] {
                if {[regexp {^(-[BIL])?(\.\.?(/.*)?)$} $word -> flag path]} {
                    set word $flag[from_start $path][expr {[string match */ $path] ? "/" : ""}]
                }
                set word
            }]]
        }
        cd [set ::tmpdir [dict get $setup folder]]
    }

    proc set_up_board {variation known} {
        set ::board_variant_list [lassign [split $variation /] name]
        set ::current_target $name
        set ::current_target_name [set ::board $variation]
        array set ::board_info [list $variation,name $variation $variation,isremote 1]
        if {[board_file $name] ne "" || $known eq ""} {
            load_board_description $name
        } else {
            set ::board_info($variation,isremote) [dict get $known isremote]
            dict for {key value} $known { set_board_info $key $value }
            describe_stock_board unix
        }
        if {![board_info $variation exists isremote]} { set_board_info isremote 0 }
        set names [list [board_info $variation generic_name].exp $::target_os.exp default.exp]
        if {![load_config {*}$names unknown.exp]} { load_lib standard.exp }
        unset ::board
        set ::target_info(target,name) $variation
        if {[is_defined ${variation}_init]} { ${variation}_init $variation }
    }

    proc set_up {setup} {
        variable programs [dict get $setup programs]
        variable status_wrapper [dict get $setup wrapper]
        variable listing [dict get $setup listing]
        variable interactive [dict get $setup interactive]
        variable after_loading ::dgrun::take_over_sharing
        read_site_files [dict get $setup files] [dict get $setup variables]
        if {[info exists ::MULTIPASS]} { error "MULTIPASS is not supported" }
        # A board or a compiler that the user chose says what the target is, unless they have.
        if {[isnative] && [dict exists $programs g++]} {
            set triplet [triplet_of [dict get $programs g++]]
            if {$triplet ne [triplet_of gcc]} {
                set ::target_triplet $triplet
                set ::target_alias [exec {*}[dict get $programs g++] -dumpmachine]
                settle_triplets
            }
        } elseif {[isnative] && [regexp {^(arm|powerpc)-sim(/|$)} [dict get $setup variation] -> cpu]} {
            set ::target_alias [dict get {arm arm-none-eabi powerpc powerpc-eabisim} $cpu]
            set ::target_triplet [regsub {^powerpc} $::target_alias {&-unknown}]
            settle_triplets
        }
        settle_paths $setup
        foreach role {host build} { set ::board_info([set ::target_info($role,name) this-$role],name) this-$role }
        load_first [list $::srcdir/lib/tool $::srcdir/lib] [list $::tool.exp]
        set_up_board [dict get $setup variation] [dict get $setup board]
        dict for {key value} [dict get $setup more] {
            append ::board_info([target_info name],$key) " $value"
        }
        set board {}
        set start [string length [target_info name],]
        foreach {key value} [array get ::board_info] {
            if {[string first [target_info name], $key] == 0} {
                lappend board [string range $key $start end] $value
            }
        }
        tell ready $::target_triplet [isnative] {*}$board
    }

    proc run_driver {name patterns} {
        variable unwanted {}
        variable interactive
        variable sharing 1
        variable options {}
        forget_expectations
        set file $::srcdir/$name
        set ::testdir [file dirname $file]
        set ::subdir [regsub {^\.$} [file dirname $name] ""]
        set ::runtests [list [file tail $name] $patterns]
        if {[is_defined ${::tool}_init]} { ${::tool}_init $file }
        load_source $file
        if {$interactive ne "" && [is_defined dg-runtest]} {
            dg-runtest $interactive "" [value_of DEFAULT_CXXFLAGS]
        }
        if {[is_defined ${::tool}_finish]} { ${::tool}_finish }
    }

    proc guarded {script} {
        if {[catch { uplevel 1 $script } problem how] == 1} {
            set trace [dict get $how -errorinfo]
            tell fault [placed $problem $trace] $trace
        }
    }

    variable mark [read_word]
    tell started [pid]
    guarded { set_up [receive] }
    while {[set work [ask next]] ne ""} {
        guarded { run_driver {*}$work }
    }
    catch { ${::tool}_exit }
}
