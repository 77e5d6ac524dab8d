/**
 * Shows a {@code Summary} as a table on the console, in GCC's columns, and as a page of plots. It
 * decides nothing.
 */
@NullMarked
package io.github.dgrun.internal.performance.display;

import org.jspecify.annotations.NullMarked;
