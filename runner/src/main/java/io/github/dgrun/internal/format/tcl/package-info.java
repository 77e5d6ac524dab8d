/**
 * Runs a suite's own Tcl drivers on a stand-in for DejaGnu's framework, in {@code tclsh} workers.
 */
@NullMarked
package io.github.dgrun.internal.format.tcl;

import org.jspecify.annotations.NullMarked;
