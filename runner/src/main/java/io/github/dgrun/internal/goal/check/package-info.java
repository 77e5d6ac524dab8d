/** The goals {@code check} and {@code check-compile}, in one process. */
@NullMarked
package io.github.dgrun.internal.goal.check;

import org.jspecify.annotations.NullMarked;
