/**
 * Runs test cases. {@code Planning} plans them, {@code Scheduler} gives them to {@code Workers}, an
 * {@code Executor} takes each through its {@code Stages}, and {@code Session} passes the events on.
 * Nothing here prints. A fault of the harness costs one test, not the run.
 */
@NullMarked
package io.github.dgrun.internal.engine;

import org.jspecify.annotations.NullMarked;
