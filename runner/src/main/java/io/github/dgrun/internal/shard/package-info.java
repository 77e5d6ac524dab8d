/**
 * Splits a run into shards that share nothing. Every shard selects and plans all of the tests, and
 * {@code Split} then keeps its own, so that the shards together do just what one run would. The
 * package {@code cluster} joins them again.
 */
@NullMarked
package io.github.dgrun.internal.shard;

import org.jspecify.annotations.NullMarked;
