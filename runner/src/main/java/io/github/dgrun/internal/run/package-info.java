/**
 * The goals that run tests. {@code Check} finds and plans tests, {@code Workers} runs them, and
 * {@code Session} owns the output folder and passes events to the reports. Workers never print. A
 * fault of the harness costs one test, not the run.
 */
@NullMarked
package io.github.dgrun.internal.run;

import org.jspecify.annotations.NullMarked;
