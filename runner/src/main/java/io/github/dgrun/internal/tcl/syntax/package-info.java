/** Tcl 8.6's words, lists and globs, which directives are written in. Nothing here does I/O. */
@NullMarked
package io.github.dgrun.internal.tcl.syntax;

import org.jspecify.annotations.NullMarked;
