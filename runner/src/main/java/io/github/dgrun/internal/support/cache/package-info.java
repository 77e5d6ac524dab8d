/**
 * What is kept between runs. An entry is found by a key made of settings, and is believed only
 * while the contents of its {@code Inputs} are unchanged. Anything damaged, half written or of
 * another version is a miss.
 */
@NullMarked
package io.github.dgrun.internal.support.cache;

import org.jspecify.annotations.NullMarked;
