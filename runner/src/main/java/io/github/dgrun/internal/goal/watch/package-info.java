/** The goal {@code watch}. */
@NullMarked
package io.github.dgrun.internal.goal.watch;

import org.jspecify.annotations.NullMarked;
