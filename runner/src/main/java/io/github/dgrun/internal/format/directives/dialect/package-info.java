/**
 * Turns the comments of other tools into plans. A dialect judges nothing and runs nothing, and what
 * it does not know makes a test UNRESOLVED.
 */
@NullMarked
package io.github.dgrun.internal.format.directives.dialect;

import org.jspecify.annotations.NullMarked;
