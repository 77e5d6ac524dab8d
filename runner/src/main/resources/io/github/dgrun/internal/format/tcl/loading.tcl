# Loads the user's Tcl: site files, the tool's library and its configuration.
namespace eval ::dgrun {
    # The files loaded so far, as the keys of a dictionary.
    variable sourced {}
    # DejaGnu's libraries whose procedures the stand-in always has, so that loading them does nothing.
    variable own_libraries {
        debugger.exp dejagnu.exp dg.exp framework.exp ftp.exp kermit.exp libgloss.exp remote.exp
        rlogin.exp rsh.exp ssh.exp target.exp targetdb.exp telnet.exp tip.exp utils.exp
    }
    # A command to run after each file, so that a worker can replace what the file has defined.
    variable after_loading list
    # The parts of the triplets, as they were last derived. A site file may have set others.
    variable derived {}

    proc load_source {file} {
        variable sourced
        variable after_loading
        dict set sourced $file {}
        # Some drivers leave by "continue" or "break".
        if {[catch { uplevel #0 [list source $file] } problem how] == 1} { return -options $how $problem }
        {*}$after_loading
    }

    # Loads the first of the files that exists, and says whether there was one.
    proc load_first {folders names} {
        foreach folder $folders {
            foreach name $names {
                if {[file isfile [file join $folder $name]]} {
                    load_source [file join $folder $name]
                    return 1
                }
            }
        }
        return 0
    }

    # FILE:LINE of the innermost part of an error's trace that is in the user's Tcl.
    proc place_of {trace} {
        variable sourced
        set step {\((file|procedure) "([^\n]*)" line (\d+)\)}
        foreach {all kind name line} [regexp -all -inline $step $trace] {
            if {$kind eq "file"} {
                if {[dict exists $sourced $name]} { return $name:$line }
                continue
            }
            foreach file [lreverse [dict keys $sourced]] {
                set start 0
                foreach text [lines_of $file] {
                    if {[regexp {^\s*proc\s+(\S+)} $text -> defined] && $defined eq $name} {
                        return $file:[expr {$start + $line}]
                    }
                    incr start
                }
            }
        }
    }

    # An error's message, with its FILE:LINE in front where that is known.
    proc placed {message trace} {
        set place [place_of $trace]
        if {$place eq ""} { return $message }
        return "$place: $message"
    }

    # The compiler's name for a machine may lack the vendor, which selectors expect.
    proc triplet_of {compiler} {
        if {[catch { exec {*}$compiler -dumpmachine } triplet]} {
            set triplet $::tcl_platform(machine)-linux-gnu
        }
        regsub {^(i.86|x86_64)-linux} $triplet {\1-pc-linux} triplet
        regsub {^([^-]+)-(linux|none)-} $triplet {\1-unknown-\2-} triplet
        string map {-unknown-none- -none-} $triplet
    }

    # Gives the build, host and target machines a name each, where the user has not.
    proc settle_triplets {} {
        variable derived
        if {$::build_triplet eq ""} { set ::build_triplet $::host_triplet }
        if {$::build_triplet eq ""} { set ::build_triplet [triplet_of gcc] }
        if {$::host_triplet eq ""} { set ::host_triplet $::build_triplet }
        if {$::target_triplet eq ""} { set ::target_triplet $::build_triplet }
        foreach role {build host target} {
            set parts [split [set ::${role}_triplet] -]
            foreach {part index} {cpu 0 vendor 1 os end} {
                set name ${role}_$part
                if {[value_of $name] eq "" || ([dict exists $derived $name] && [dict get $derived $name] eq [set ::$name])} {
                    dict set derived $name [set ::$name [lindex $parts $index]]
                }
            }
        }
    }

    # The given variables come from the command line. Each file sees them, and none can change them.
    proc read_site_files {files given {reader ::dgrun::load_source}} {
        dict for {name value} $given { set ::$name $value }
        foreach file $files {
            # The site.exp of the starting folder may name the machines; other files may ask for them.
            if {[file tail $file] ne $::local_init_file || [file dirname $file] ne $::base_dir} {
                settle_triplets
            }
            $reader $file
            dict for {name value} $given { set ::$name $value }
        }
        settle_triplets
        if {![info exists ::boards_dir]} {
            set ::boards_dir {}
            if {[getenv DEJAGNU] ne ""} { set ::boards_dir [list [file dirname $::env(DEJAGNU)]/boards] }
        }
        set ::objdir [from_start $::objdir]
        set ::tool_root_dir [value_of tool_root_dir [build_root_of $::objdir]]
    }

    # Where the search for freshly built tools starts. A folder named "testsuite" at the level of
    # the working folder marks that level as the inside of one tool, and its fellows are further out.
    proc build_root_of {working_folder} {
        set steps [file split $working_folder]
        set marker [file join {*}[lreplace $steps end end testsuite]]
        file join / {*}[lrange $steps 1 [expr {[file exists $marker] ? "end-2" : "end-1"}]]
    }

    # What loading standard.exp gives a suite.
    proc define_tool_defaults {} {
        proc ::${::tool}_load {program {arguments ""} {input ""} args} {
            remote_load target $program $arguments $input
        }
        proc ::${::tool}_compile {source output type options} {
            target_compile $source $output $type $options
        }
    }
}

proc load_file {args} {
    set found 0
    foreach file $args {
        if {$file in {-- -1} || ($found && "-1" in $args)} continue
        if {[::dgrun::load_first [list . $::base_dir] [list $file]]} { set found 1 }
    }
    return $found
}

proc search_and_load_file {kind names folders} { ::dgrun::load_first $folders $names }

proc load_lib {name} {
    if {[info exists ::loaded_libs($name)]} { return }
    set ::loaded_libs($name) ""
    if {$name eq "standard.exp"} {
        ::dgrun::define_tool_defaults
    } elseif {$name ni $::dgrun::own_libraries} {
        set suite [::dgrun::value_of testsuitedir $::srcdir]
        set folders [list $::base_dir/../lib $suite/lib . $::base_dir {*}$::libdirs]
        if {![::dgrun::load_first $folders [list $name]]} {
            error "the library $name is not in $suite/lib, and dgrun has no stand-in for it"
        }
    }
}

proc load_config {args} {
    set folders [lmap up {"" .. ../.. ../../..} { file join $::testsuitedir $up config }]
    ::dgrun::load_first $folders $args
}
