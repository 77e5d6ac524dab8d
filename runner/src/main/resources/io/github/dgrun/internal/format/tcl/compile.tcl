# Turns a suite's request for a build into a command line, and tidies what the compiler says.
namespace eval ::dgrun {
    # For each language: the board's keys for its flags and compiler, the variable that overrides
    # the compiler, and the command that finds it.
    variable languages {
        c++ {cxxflags c++compiler CXX_FOR_TARGET find_g++}
        f90 {f90flags f90compiler F90_FOR_TARGET find_gfortran}
        d {dflags dcompiler D_FOR_TARGET find_gdc}
        go {goflags gocompiler GO_FOR_TARGET find_go}
        f77 {f77flags f77compiler F77_FOR_TARGET find_g77}
        ada {adaflags gnatmake GNATMAKE_FOR_TARGET find_gnatmake}
        rust {rustflags rustcompiler RUSTC_FOR_TARGET find_rustc}
    }

    # Remarks of linkers and systems that say nothing about the test.
    variable noise {
        {*linker input file unused since linking not done}
        {*file path prefix * never used}
        {ld.so: warning:*}
        {[Nn][Ff][Ss]* server * not responding*}
        {[Nn][Ff][Ss]* server * ok*}
        {*: warning: changing search order for system directory*}
        {*: warning:   as it has already been specified*}
        {*: warning: -f[pP][iI][cC] ignored for target *}
        {*: skipping incompatible * when searching for *}
    }
    # The same for a linker's remarks on a call, which may follow a line that names the caller.
    variable noise_about_calls {
        {*is dangerous*}
        {*is not implemented and will always fail*}
        {*: warning: * misused, please use *}
    }

    proc matches_any {patterns line} {
        foreach pattern $patterns {
            if {[string match $pattern $line]} { return 1 }
        }
        return 0
    }

    # The options, gathered by what they are for. Those that go on the command line keep their order.
    proc read_build_options {options} {
        variable languages
        set build [dict create dest [target_info name] language c early_flags "" libs "" \
            flags [value_of CFLAGS_FOR_TARGET] ldflags [value_of LDFLAGS_FOR_TARGET] late ""]
        foreach option $options {
            set equals [string first = $option]
            set key [string range $option 0 $equals-1]
            set value [string range $option $equals+1 end]
            switch -- $key {
                additional_flags { dict append build flags " $value" }
                incdir { dict append build flags " -I$value" }
                libdir { dict append build flags " -L$value" }
                early_flags - ldflags - libs { dict append build $key " $value" }
                optimize - compiler - linker - ldscript - redirect - timeout { dict set build $key $value }
                dest { dict set build dest [board_name $value] }
                "" {
                    set dest [dict get $build dest]
                    if {$option eq "debug"} {
                        dict append build late " [value_of board_info($dest,debug_flags) -g]"
                    } elseif {[dict exists $languages $option]} {
                        lassign [dict get $languages $option] flags compiler - finder
                        dict set build language $option
                        dict append build flags " [board_info $dest $flags]"
                        if {$option eq "c++"} { dict append build flags " [g++_include_flags]" }
                        dict set build compiler [value_of board_info($dest,$compiler) [$finder]]
                    }
                }
            }
        }
        return $build
    }

    proc compiler_for {build type} {
        variable languages
        set language [dict get $build language]
        if {$type eq "executable" && [dict exists $build linker]} { return [dict get $build linker] }
        if {$type eq "executable" && $language eq "go"} {
            return [value_of GO_LD_FOR_TARGET [value_of board_info([dict get $build dest],golinker) [find_go_linker]]]
        }
        if {$language ne "c" && [info exists ::[lindex [dict get $languages $language] 2]]} {
            return [set ::[lindex [dict get $languages $language] 2]]
        }
        if {[dict exists $build compiler] && [dict get $build compiler] ne ""} {
            return [dict get $build compiler]
        }
        value_of CC_FOR_TARGET [value_of board_info([dict get $build dest],compiler) [find_gcc]]
    }

    # gnatmake takes the linker's flags between two marks. Other compilers get the last argument.
    proc for_linker {language flags args} {
        if {$language eq "ada" && [string trim $flags] ne ""} { return "-largs $flags -margs" }
        lindex [list {*}$args $flags] 0
    }

    # "dict with" makes a variable of each key of the build. "late" has the flags that must win.
    proc build_arguments {source output type build} {
        dict with build {}
        if {[info exists optimize]} { append late " $optimize" }
        set goals {object -c assembly -S preprocess -E}
        if {$language eq "rust"} { dict set goals object "--emit obj"; dict set goals assembly "--emit asm" }
        set goal [expr {[dict exists $goals $type] ? [dict get $goals $type] : ""}]
        set multilib [board_info $dest multilib_flags]
        set flags "$multilib [for_linker $language $multilib ""] $flags [host_info cflags_for_target] $goal\
            [board_info $dest cflags]"
        if {$type eq "executable"} {
            set board_flags [board_info $dest ldflags]
            if {$language eq "c++"} { append board_flags " [g++_link_flags]" }
            foreach library $libs {
                append [expr {[file exists $library] ? "source" : "ldflags"}] " $library"
            }
            if {![info exists ldscript]} { set ldscript [board_info $dest ldscript] }
            append ldflags " [board_info $dest libs] [value_of board_info($dest,mathlib) -lm] $ldscript"
            append flags " [for_linker $language $board_flags]$late [for_linker $language $ldflags]"
        } else {
            append flags $late
        }
        if {$output ne ""} { append flags " -o $output" }
        if {$type eq "object"} { return "$early_flags $flags $source" }
        return "$early_flags $source $flags"
    }
}

proc prune_warnings {text} {
    if {$text eq ""} { return }
    set kept {}
    foreach line [split [string map {\r ""} $text] \n] {
        if {[::dgrun::matches_any $::dgrun::noise_about_calls $line]} {
            if {[string match "*: In function*" [lindex $kept end]]} { set kept [lrange $kept 0 end-1] }
        } elseif {![::dgrun::matches_any $::dgrun::noise $line]} {
            lappend kept $line
        }
    }
    join $kept \n
}

proc target_compile {source output type options} {
    set own [target_info name]_compile
    if {![::dgrun::is_defined $own]} { set own default_target_compile }
    $own $source $output $type $options
}

proc default_target_compile {source output type options} {
    if {$output eq "" && $type ni {preprocess none}} {
        error "target_compile needs the name of the file to make"
    }
    set build [::dgrun::read_build_options $options]
    set compiler [::dgrun::compiler_for $build $type]
    # Suites find out in this way, and by these words, that a further language has no compiler here.
    if {!$::dgrun::by_file && [dict get $build language] ni {c c++} && [which $compiler] == 0} {
        return "default_target_compile: Can't find $compiler."
    }
    set ::compiler_flags [::dgrun::build_arguments $source $output $type $build]
    set line "$compiler $::compiler_flags"
    set build [dict merge {redirect "" timeout ""} $build]
    lassign [::dgrun::execute compiler $line "" [dict get $build redirect] [dict get $build timeout]] \
        status said
    set said [string trimleft [prune_warnings $said] \n]
    if {$status != 0 && $said eq ""} { return "exit status is $status" }
    return $said
}
