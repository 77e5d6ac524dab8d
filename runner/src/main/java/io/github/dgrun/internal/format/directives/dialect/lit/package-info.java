/** The keywords of lit, its RUN lines, and the names of libc++'s tests. */
@NullMarked
package io.github.dgrun.internal.format.directives.dialect.lit;

import org.jspecify.annotations.NullMarked;
