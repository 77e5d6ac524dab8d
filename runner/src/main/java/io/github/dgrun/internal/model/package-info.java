/**
 * The data that flows through a run, with no I/O: test cases, directives, results with their
 * reasons, and events.
 */
@NullMarked
package io.github.dgrun.internal.model;

import org.jspecify.annotations.NullMarked;
