/**
 * Builds and runs Java tests, never in dgrun's own JVM.
 *
 * <p>{@code Javac} sends each {@code JavacCall} to a long-lived JVM when that cannot change the
 * outcome, and to a fresh one otherwise. {@code Launcher} does the same for runs: a test shares a
 * JVM only if {@code PoolingCheck} finds that all the code it can get to keeps to {@code
 * PoolableApi}. The code of those JVMs is in {@code guest}.
 */
@NullMarked
package io.github.dgrun.internal.toolchain.javac;

import org.jspecify.annotations.NullMarked;
