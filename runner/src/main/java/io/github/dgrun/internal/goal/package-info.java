/** Wires the packages above for each command. Only front ends and further goals depend on it. */
@NullMarked
package io.github.dgrun.internal.goal;

import org.jspecify.annotations.NullMarked;
