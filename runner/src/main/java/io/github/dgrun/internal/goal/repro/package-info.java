/**
 * The goals {@code repro} and {@code reduce}. A {@code Failure} says which command shows what, a
 * {@code Recipe} has the commands that lead to it, {@code Inputs} the files that those use, and a
 * {@code Layout} their places in the folder. {@code RunScript} writes {@code run.sh}, which the
 * {@code Reduction} then asks about each smaller source.
 */
@NullMarked
package io.github.dgrun.internal.goal.repro;

import org.jspecify.annotations.NullMarked;
