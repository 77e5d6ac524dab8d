/**
 * Decides what two series of samples show, with no clock and no I/O. {@code Shift} is the rank
 * statistics, and {@code Detector} the rules that make a {@code MetricChange} of them.
 */
@NullMarked
package io.github.dgrun.internal.performance.statistics;

import org.jspecify.annotations.NullMarked;
