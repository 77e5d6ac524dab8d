# Runs the assembler and the linker by themselves, without a compiler's driver.
namespace eval ::dgrun {
    # The key is the board's for the program. The prefix starts the variables that name it and its flags.
    proc run_bare_tool {prefix key finder inputs output flags} {
        set program [value_of ${prefix}_FOR_TARGET [value_of board_info([target_info name],$key) [$finder]]]
        prune_warnings [lindex [remote_exec host "$program $inputs $flags -o $output"] 1]
    }
}

proc target_assemble {source output flags} { default_target_assemble $source $output $flags }
proc target_link {objects output flags} { default_link target $objects $output $flags }

proc default_target_assemble {source output flags} {
    ::dgrun::run_bare_tool AS assembler find_gas $source $output "$flags [::dgrun::value_of ASFLAGS_FOR_TARGET]"
}

# A board's flags are meant for a compiler's driver, so only its folders and its script are taken.
proc default_link {board objects output flags} {
    set folders [regexp -all -inline {(?:^|\s)-L\s*\S+} [string map {-Wl, ""} [board_info $board ldflags]]]
    ::dgrun::run_bare_tool LD linker find_ld $objects $output "$flags [::dgrun::value_of LDFLAGS_FOR_TARGET]\
        [join $folders] [regsub {^-Wl,} [board_info $board ldscript] ""]"
}
