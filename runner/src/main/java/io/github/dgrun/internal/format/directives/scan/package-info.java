/**
 * Turns a test's text into directives with their positions, and selectors into conditions. It knows
 * the syntax only: what a directive means is the business of {@code plan}. No I/O happens here.
 */
@NullMarked
package io.github.dgrun.internal.format.directives.scan;

import org.jspecify.annotations.NullMarked;
