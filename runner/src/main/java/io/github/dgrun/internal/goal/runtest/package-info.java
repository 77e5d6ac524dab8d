/**
 * DejaGnu's own way to ask for a run. {@code RuntestArguments} reads the command line and {@code
 * Site} has tclsh read the Tcl files. {@code Runtest} turns both into the settings of an ordinary
 * check, mostly as overlays on the profile, and names whatever it cannot turn into one.
 */
@NullMarked
package io.github.dgrun.internal.goal.runtest;

import org.jspecify.annotations.NullMarked;
