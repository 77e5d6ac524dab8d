/**
 * Utilities for testing libraries, from a plain {@code main} method or from any test framework.
 *
 * <p>Three rules hold throughout. A check that fails throws {@link java.lang.AssertionError}. A
 * failure that a test asked for is an {@link InjectedFailure}, or an {@link java.io.IOException}
 * caused by one. What the machine lacks skips the test through {@link Skip}.
 *
 * <ul>
 *   <li>Checks: {@link Verify}, {@link Heap}, {@link Demangle}.
 *   <li>Contracts of the JDK: {@link io.github.dgrun.testlib.contract.Contracts}.
 *   <li>Counting and failing on demand: a {@link Tracker} owns the state of its {@link TrackedValue
 *       values}, {@link TrackingAllocator allocator} and {@link IoProbe streams}. {@link
 *       ExceptionSafety} fails each of their events in turn.
 *   <li>Awkward but legal input: {@link Views}, {@link PlainCharSequence}, {@link PlainNumber},
 *       {@link ShiftCharset}, {@link Fifo}.
 *   <li>Other surroundings: {@link Defaults}, {@link ChildJvm}.
 *   <li>Measuring: {@link Performance}, {@link TimeCounter}, {@link ResourceCounter}.
 * </ul>
 */
@NullMarked
package io.github.dgrun.testlib;

import org.jspecify.annotations.NullMarked;
