# Drivers ask before each test whether to run it. That is where the engine shares out a split suite.
namespace eval ::dgrun {
    # Whether this worker only lists the tests.
    variable listing 0
    # False inside a block that must run in one piece.
    variable sharing 1
    # The offers to decline without asking, until the engine is next asked.
    variable unwanted {}
    variable patterns_read {}

    # A pattern matches the end of a path. Most are plain names, which can be looked up by their last part.
    proc read_patterns {patterns} {
        variable patterns_read $patterns
        variable globs {}
        variable names {}
        foreach pattern $patterns {
            if {[regexp {[][*?\\]} $pattern]} { lappend globs */$pattern }
            dict lappend names [string range $pattern [string last / $pattern]+1 end] /$pattern
        }
    }

    # A driver asks this of every file that it has, in each worker.
    proc is_wanted {patterns file} {
        variable patterns_read
        variable names
        variable globs
        if {$patterns eq ""} { return 1 }
        if {$patterns ne $patterns_read} { read_patterns $patterns }
        set path /$file
        foreach glob $globs {
            if {[string match $glob $path]} { return 1 }
        }
        set name [string range $path [expr {[string last / $path] + 1}] end]
        if {[dict exists $names $name]} {
            foreach ending [dict get $names $name] {
                if {[string range $path end-[expr {[string length $ending] - 1}] end] eq $ending} { return 1 }
            }
        }
        return 0
    }

    # The engine answers "new" to start a test, "yes" to go on with one, or "no" and the offers
    # that are not wanted either.
    proc may_run {kind name} {
        variable listing
        variable sharing
        variable unwanted
        if {!$sharing} { return 1 }
        if {$listing || [dict exists $unwanted $name]} {
            tell declined $kind $name
            set answer no
        } else {
            set others [lassign [ask offer $kind $name] answer]
            set unwanted {}
            foreach other $others { dict set unwanted $other {} }
        }
        if {$answer eq "new"} {
            variable options {}
            set ::prms_id 0
        } elseif {$answer eq "no"} {
            # What the driver expected of this test must not fall to another.
            forget_expectations
        }
        expr {$answer ne "no"}
    }

    # GCC's libraries mark the blocks that run in one piece with these two, for their own sharing.
    proc take_over_sharing {} {
        if {[is_defined gcc_parallel_test_run_p]} {
            proc ::gcc_parallel_test_run_p {name} { ::dgrun::may_run block $name }
            proc ::gcc_parallel_test_enable {on} { set ::dgrun::sharing $on }
        }
    }
}

proc runtest_file_p {runtests file} {
    if {![::dgrun::is_wanted [lindex $runtests 1] $file]} { return 0 }
    if {$::dgrun::by_file} { return [::dgrun::may_run file $file] }
    if {[lindex $runtests 1] ne ""} { ::dgrun::tell chosen $file }
    return 1
}
