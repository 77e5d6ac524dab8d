/** A test as a toolchain is given it: what to build and run, and what is expected of that. */
@NullMarked
package io.github.dgrun.internal.toolchain.plan;

import org.jspecify.annotations.NullMarked;
