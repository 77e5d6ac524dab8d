/**
 * One run of either format: the {@code Scheduler} has a {@code SuiteFormat} try each test on the
 * {@code Workers}, and the {@code Session} passes the events on. Nothing here prints. A fault of
 * the harness costs one test, not the run.
 */
@NullMarked
package io.github.dgrun.internal.engine;

import org.jspecify.annotations.NullMarked;
