/** The kinds of suite. Each finds tests and judges one. */
@NullMarked
package io.github.dgrun.internal.format;

import org.jspecify.annotations.NullMarked;
