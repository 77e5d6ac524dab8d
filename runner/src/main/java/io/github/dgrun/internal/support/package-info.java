/** Small pieces that every other package may use. Like all of {@code internal}, not an API. */
@NullMarked
package io.github.dgrun.internal.support;

import org.jspecify.annotations.NullMarked;
