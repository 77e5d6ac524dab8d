/** Runs dgrun's own Tcl scripts in a real {@code tclsh}. */
@NullMarked
package io.github.dgrun.internal.tcl.bridge;

import org.jspecify.annotations.NullMarked;
