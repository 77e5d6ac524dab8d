/** What is kept between runs. Anything damaged, half written or of another version is a miss. */
@NullMarked
package io.github.dgrun.internal.support.cache;

import org.jspecify.annotations.NullMarked;
