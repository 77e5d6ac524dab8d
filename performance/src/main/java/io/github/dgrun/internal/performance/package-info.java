/**
 * The goal {@code check-performance}.
 *
 * <p>{@code BuildMarkers} turns a test into the builds that its markers ask for. A {@code
 * ToolConfiguration} makes each into a {@code MeasuredProgram}, which gives a sample each time it
 * is run. A {@code Trial} holds a build's samples with those that they are compared with, and
 * {@code Rounds} decides which trial is measured next. {@code Verdicts} makes results of what the
 * {@code statistics} found.
 */
@NullMarked
package io.github.dgrun.internal.performance;

import org.jspecify.annotations.NullMarked;
