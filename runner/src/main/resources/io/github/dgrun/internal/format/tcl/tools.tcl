# Finds compilers and libraries: in the build tree if dgrun was started in one, else installed.
namespace eval ::dgrun {
    # The target as the names of its tools and folders spell it.
    proc target_name {} { expr {$::target_alias eq "" ? $::target_triplet : $::target_alias} }

    # The first of these files that the build tree has, if any.
    proc built_tool {names} {
        foreach name $names {
            set file [lookfor_file $::tool_root_dir $name]
            if {$file ne ""} { return $file }
        }
    }

    proc tool_named {installed built} {
        set file [built_tool $built]
        expr {$file eq "" ? [transform $installed] : $file}
    }

    proc compiler_named {installed built} {
        variable programs
        set file [built_tool [list $built gcc/$built]]
        if {$file eq "" || [dict exists $programs $installed]} { return [transform $installed] }
        return "$file -B[file dirname $file]/"
    }

    # The folder under which the target's libraries are built, one set for each multilib.
    proc libraries_of {compiler} {
        set prefix [lsearch -inline $compiler -B*]
        if {$prefix ne ""} {
            set top [file dirname [string range $prefix 2 end]]
        } else {
            set proper [file split [exec [lindex $compiler 0] -print-prog-name=cc1]]
            set top [file join . {*}[lrange $proper 0 end-5]]
        }
        set found [lookfor_file $top [target_name]]
        if {$found ne ""} { return $found }
        set driver [lookfor_file $top gcc/xgcc]
        if {$driver ne ""} { return [file dirname [file dirname $driver]] }
    }

    # The folder of a library that is built beside a cross compiler, if it is.
    proc cross_library {name} {
        if {![isnative] && [get_multilibs] ne "" && [file isdirectory [get_multilibs]/$name]} {
            return [get_multilibs]/$name
        }
    }
}

proc transform {name} {
    if {[dict exists $::dgrun::programs $name]} { return [dict get $::dgrun::programs $name] }
    if {$::target_triplet in [list $::host_triplet native] || [host_info exists no_transform_name]} {
        return $name
    }
    return [::dgrun::target_name]-$name
}

proc find_gcc {} { ::dgrun::compiler_named gcc xgcc }
proc find_g++ {} { ::dgrun::compiler_named g++ xg++ }
proc find_gfortran {} { ::dgrun::compiler_named gfortran gfortran }
proc find_gdc {} { ::dgrun::compiler_named gdc gdc }
proc find_g77 {} { ::dgrun::compiler_named g77 g77 }
proc find_gcj {} { ::dgrun::compiler_named gcj gcj }
proc find_go {} { ::dgrun::compiler_named gccgo gccgo }
proc find_go_linker {} { find_go }
proc find_rustc {} { return "[lindex [list {*}[::dgrun::built_tool rustc] rustc] 0] --color never" }

# In a build tree, gnatmake must be told of each tool beside it.
proc find_gnatmake {} {
    set file [::dgrun::built_tool {gnatmake gcc/gnatmake}]
    if {$file eq ""} { return [transform gnatmake] }
    string map [list @ [file dirname $file]] "@/gnatmake -I@/ada/rts --GCC=@/xgcc --GNATBIND=@/gnatbind\
        --GNATLINK=@/gnatlink -cargs -B@ -largs --GCC=@/xgcc -B@ -margs"
}

proc find_gas {} { ::dgrun::tool_named as {as-new gas/as-new} }
proc find_ld {} { ::dgrun::tool_named ld {ld-new ld/ld-new} }

proc find_binutils_prog {name} {
    ::dgrun::tool_named $name [list $name $name-new binutils/$name binutils/$name-new]
}
proc find_nm {} { find_binutils_prog nm }

proc get_multilibs {args} {
    set name [::dgrun::value_of board [target_info name]]
    if {$args eq "" && [board_info $name exists multitop]} { return [board_info $name multitop] }
    set compiler [::dgrun::value_of board_info($name,compiler) [find_gcc]]
    set folder [expr {[which $compiler] == 0 ? "" : [::dgrun::libraries_of $compiler]}]
    if {$folder ne ""} {
        set flags [lindex [list {*}$args [board_info $name multilib_flags]] 0]
        append folder / [exec [lindex $compiler 0] -print-multi-directory {*}$flags]
    }
    if {$args eq ""} { set ::board_info($name,multitop) $folder }
    return $folder
}

proc libgloss_include_flags {args} {}
proc libio_include_flags {args} {}
proc libio_link_flags {args} {}
proc libstdc++_include_flags {args} { g++_include_flags }
proc libstdc++_link_flags {args} { g++_link_flags }

proc winsup_include_flags {args} {
    set sources [lookfor_file $::srcdir winsup/include]
    if {![isnative] && $sources ne ""} { return -I$sources }
}

proc winsup_link_flags {args} {
    set built [::dgrun::cross_library winsup]
    if {$built ne ""} { return "-B$built/ -L$built" }
}

proc libgloss_link_flags {args} {
    set port $::target_cpu
    foreach {start name} {aarch64 aarch64 arm arm hppa pa mips mips powerpc rs6000 riscv riscv sparc sparc} {
        if {[string match $start* $::target_cpu]} { set port $name }
    }
    set built [::dgrun::cross_library libgloss/$port]
    set sources [lookfor_file $::srcdir libgloss/$port]
    if {$built ne "" && $sources ne ""} { return "-B$built/ -L$built -L$sources" }
}

proc newlib_include_flags {args} {
    set built [::dgrun::cross_library newlib]
    if {$built ne ""} {
        return "-isystem $built/targ-include -isystem [lookfor_file $::srcdir newlib/libc/include]"
    }
}

proc newlib_link_flags {args} {
    set flags {}
    set scripts [::dgrun::built_tool ld/ldscripts]
    if {![isnative] && $scripts ne ""} { lappend flags -L[file dirname $scripts] }
    set built [::dgrun::cross_library newlib]
    if {$built ne ""} { lappend flags -B$built/ -L$built }
    return $flags
}

proc g++_include_flags {args} {
    set folders {}
    set sources [lookfor_file $::srcdir libstdc++-v3]
    if {$sources ne ""} {
        lappend folders {*}[lmap part {include include/std include/c_std libsupc++} { file join $sources $part }]
    }
    set built [get_multilibs]/libstdc++-v3
    if {[file isdirectory $built]} { lappend folders $built/include $built/include/[::dgrun::target_name] }
    join [lmap folder $folders { string cat -I $folder }]
}

proc g++_link_flags {args} {
    set ::ld_library_path .
    set built [get_multilibs]/libstdc++-v3/src/.libs
    if {[file exists $built/libstdc++.a]} {
        append ::ld_library_path :$built
        return -L$built
    }
}

# For a board that cannot tell a program's exit status: an object that prints it, and how to link.
proc build_wrapper {file} {
    set object [file join [pwd] [file tail $file]]
    set options [list "additional_flags=[target_info wrap_compile_flags]"]
    set said [${::tool}_target_compile $::dgrun::status_wrapper $object object $options]
    if {$said ne ""} { error "cannot build the wrapper that prints exit codes: $said" }
    list $object -Wl,--wrap=main,--wrap=exit,--wrap=_exit,--wrap=abort
}
