/**
 * Takes one sample. A {@code Meter} wraps a test's command so that the system's account of it ends
 * up in a folder, and {@code Sections} reads what the test itself reported.
 */
@NullMarked
package io.github.dgrun.internal.performance.meter;

import org.jspecify.annotations.NullMarked;
