# Gets a worker ready: the site files, the folders, the tool's library, and the board.
namespace eval ::dgrun {
    # Whether the suite's library has looked at GDB_PARALLEL, and so lets its drivers run at once.
    variable knows_parallel 0

    proc is_same_folder {one other} {
        expr {[file normalize [file join $one .dgrun]] eq [file normalize [file join $other .dgrun]]}
    }

    # The user's srcdir stays as it was typed, since it shows in results. It may be above the suite.
    proc settle_paths {suite} {
        set ::srcdir [regsub -all {(.)/+(/|$)} $::srcdir {\1\2}]
        set below [expr {[is_same_folder $::srcdir/testsuite $suite] ? "/testsuite" : ""}]
        if {![is_same_folder $::srcdir$below $suite]} { set ::srcdir $suite }
        set ::testsuitedir $::srcdir$below
        set ::testbuilddir $::objdir$below
    }

    # The files of a split suite run in the worker's own folder, as they do under make -j.
    proc move_to {folder suite} {
        set ::srcdir [expr {$::srcdir eq $::testsuitedir ? $suite : [file dirname $suite]}]
        set ::testsuitedir $suite
        set ::rootme [from_start [value_of rootme .]]
        foreach name [concat [info globals *_UNDER_TEST] [info globals TOOL_EXECUTABLE]] {
            set ::$name [join [lmap word [split [set ::$name] " "] {
                if {[regexp {^(-[BIL])?(\.\.?(/.*)?)$} $word -> flag path]} {
                    set word $flag[from_start $path][expr {[string match */ $path] ? "/" : ""}]
                }
                set word
            }]]
        }
        cd [set ::tmpdir $folder]
    }

    # A board or a compiler that the user chose says what the target is, unless they have.
    proc settle_target {variation} {
        variable programs
        if {![isnative]} { return }
        if {[dict exists $programs g++]} {
            set triplet [triplet_of [dict get $programs g++]]
            if {$triplet eq [triplet_of gcc]} { return }
            set ::target_triplet $triplet
            set ::target_alias [exec {*}[dict get $programs g++] -dumpmachine]
        } elseif {[regexp {^(arm|powerpc)-sim(/|$)} $variation -> cpu]} {
            set ::target_alias [dict get {arm arm-none-eabi powerpc powerpc-eabisim} $cpu]
            set ::target_triplet [regsub {^powerpc} $::target_alias {&-unknown}]
        }
        settle_triplets
    }

    proc set_up_board {variation known} {
        set ::board_variant_list [lassign [split $variation /] name]
        set ::current_target $name
        set ::current_target_name [set ::board $variation]
        reset_vars
        load_config base-config.exp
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
        if {![load_config {*}$names unknown.exp] && ![is_defined ${::tool}_load]} { load_lib standard.exp }
        unset ::board
        push_target $variation
        call_if_defined ${variation}_init $variation
    }

    # How the work may be split: by "files", by "drivers", or "none"; empty while nothing says.
    proc stated_split {} {
        variable knows_parallel
        set split [value_of DGRUN_SPLIT]
        if {$split ni {"" files drivers none}} { error "DGRUN_SPLIT must be files, drivers or none, not $split" }
        if {[value_of MULTIPASS [value_of multipass]] ne ""} { return none }
        if {$split ne ""} { return $split }
        if {[is_defined gcc_parallel_test_run_p]} { return files }
        if {$knows_parallel} { return drivers }
    }

    # Such a suite needs workers in folders of their own, so this one does not come back.
    proc stop_if_split_by_file {} {
        if {[stated_split] eq "files"} { ask split }
    }

    proc note_parallel {args} { variable knows_parallel 1 }

    proc load_suite {setup} {
        variable by_file
        variable after_loading [expr {$by_file ? "::dgrun::take_over_sharing" : "::dgrun::stop_if_split_by_file"}]
        $after_loading
        trace add variable ::GDB_PARALLEL read ::dgrun::note_parallel
        load_first [list $::testsuitedir/lib/tool $::testsuitedir/lib $::srcdir/lib] [list $::tool.exp]
        set ::timeout 10
        set_up_board [dict get $setup variation] [dict get $setup board]
        trace remove variable ::GDB_PARALLEL read ::dgrun::note_parallel
        if {!$by_file} { set after_loading list }
    }

    # The first lines of the .sum file.
    proc machines {} {
        if {[isnative] && ![is3way]} { return "Native configuration is $::target_triplet" }
        set lines "Target is $::target_triplet\nHost   is $::host_triplet"
        if {[is3way]} { append lines "\nBuild  is $::build_triplet" }
        return $lines
    }

    proc set_up {setup} {
        foreach name {programs status_wrapper listing interactive by_file board_folder transcript_file} {
            set ::dgrun::$name [dict get $setup $name]
        }
        read_site_files [dict get $setup files] [dict get $setup variables]
        set ::tool [dict get $setup tool]
        set ::target_count [llength [set ::target_list [lrange [dict get $setup variations] 0 end]]]
        settle_target [dict get $setup variation]
        settle_paths [dict get $setup suite]
        if {$::dgrun::by_file} { move_to $::dgrun::board_folder [dict get $setup suite] }
        foreach role {host build} { push_config $role [set ::board_info([get_local_hostname],name) [get_local_hostname]] }
        load_suite $setup
        if {$::dgrun::by_file && [rounds] ne ""} { error "a suite that is split by file needs MULTIPASS in site.exp" }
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
        tell board {*}$board
        tell ready $::target_triplet [isnative] [machines] [stated_split] {*}[dict keys [rounds]]
    }
}
