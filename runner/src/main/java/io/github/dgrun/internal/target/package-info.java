/**
 * Where tests run, and what is true there. A {@code Board} runs programs, a {@code Variation} is a
 * board with flags, and a {@code Target} answers selectors by probing the real toolchain, lazily
 * and once.
 */
@NullMarked
package io.github.dgrun.internal.target;

import org.jspecify.annotations.NullMarked;
