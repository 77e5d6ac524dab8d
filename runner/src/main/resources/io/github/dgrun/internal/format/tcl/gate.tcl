# Drivers ask before each test whether to run it. That is where the engine shares out a split suite.
namespace eval ::dgrun {
    # Whether this worker only lists the tests.
    variable listing 0
    # False inside a block that must run in one piece.
    variable sharing 1
    # The offers to decline without asking, until the engine is next asked.
    variable unwanted {}
    variable patterns_read {}

    # A pattern matches the end of a path. Most are plain names, which can be looked up.
    proc is_wanted {patterns file} {
        variable patterns_read
        variable names
        variable globs
        if {$patterns eq ""} { return 1 }
        if {$patterns ne $patterns_read} {
            set patterns_read $patterns
            set globs [lsearch -all -inline -regexp $patterns {[][*?\\]}]
            set names {}
            foreach pattern $patterns { dict set names $pattern {} }
        }
        foreach glob $globs {
            if {[string match */$glob $file] || [string match $glob $file]} { return 1 }
        }
        set slash -1
        while {![dict exists $names [string range $file $slash+1 end]]} {
            if {[set slash [string first / $file $slash+1]] < 0} { return 0 }
        }
        return 1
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
