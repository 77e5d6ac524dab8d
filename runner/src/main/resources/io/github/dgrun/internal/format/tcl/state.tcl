# The first part of the stand-in: the Tcl that a suite gets in place of DejaGnu's framework. It runs
# in a tclsh, the worker, which talks to dgrun's Java side, the engine.
#
# Suites call, rename and read the global names, and reach into their callers' variables. So those
# names, and how deep they call each other, cannot change. The names in ::dgrun are private.
if {[info tclversion] ne "8.6"} {
    puts "DejaGnu's suites and Expect are written for Tcl 8.6, and [info nameofexecutable] is\
        Tcl [info patchlevel]; put tclsh8.6 on the PATH"
    exit 2
}
encoding system utf-8

foreach {name value} {
    verbose 0  tracelevel 0  all_flag 0  log_dialog 0  xml 0  reboot 1  timeout 10
    frame_version 1.6.3  exit_status 0  local_init_file site.exp  global_init_file site.exp
    srcdir .  objdir .  outdir .  libdir /nonexistent  execpath /nonexistent  libdirs {}
    build_triplet {}  host_triplet {}  target_triplet {}  target_alias {}
    compiler_flags {}  multipass_name {}  board_variant_list {}  ignoretests {}
    errcnt 0  warncnt 0  perror_threshold 1  warning_threshold 3
    xfail_flag 0  xfail_prms 0  kfail_flag 0  kfail_prms 0  prms_id 0  bug_id 0
    hex {0x[0-9A-Fa-f]+}  decimal {[0-9]+}
    dg-do-what-default compile  dg-interpreter-batch-mode 0  dg-linenum-format :%d:
} {
    set $name $value
}
unset name value
set base_dir [pwd]
set logname $tcl_platform(user)
# Suites count on an earlier program's run to have defined this, but a worker may have run none.
set ld_library_path ""

namespace eval ::dgrun {
    # Messages wait here until the engine is next asked something.
    variable outbox {}
    # The engine sets this for check-compile, where tests are compiled but not linked or run.
    variable compile_only 0
    # Whether the engine shares out a driver's files among workers. If not, the driver is one test.
    variable by_file 0

    # Queues a message that needs no answer: its kind, and then its words.
    proc tell {args} {
        variable outbox
        variable transcript
        if {$transcript ne ""} { read_transcript }
        lappend outbox $args
        return
    }

    # Sends the queued messages and a question, and gives the answer. worker.tcl has the real one;
    # this one serves when site files are read on their own.
    proc ask {args} {
        error "a site file or a board file cannot start a process in this way; use exec"
    }

    # The value of a global variable that may not exist.
    proc value_of {name {otherwise ""}} {
        if {[info exists ::$name]} { return [set ::$name] }
        return $otherwise
    }

    proc is_defined {command} {
        expr {[namespace which ::$command] ne ""}
    }

    # For the procedures that a suite or a board may have, such as TOOL_init.
    proc call_if_defined {command args} {
        if {[is_defined $command]} { ::$command {*}$args }
    }
}

proc unknown {name args} {
    if {[auto_load $name]} { tailcall $name {*}$args }
    set problem "the command $name is not supported: neither the suite nor dgrun defines it"
    # The suite may catch the error and go on as if all were well.
    ::dgrun::tell trouble $problem
    return -code error $problem
}
