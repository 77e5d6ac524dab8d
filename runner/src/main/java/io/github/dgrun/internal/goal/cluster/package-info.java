/**
 * Runs on many machines. {@code Merge} replays the shards' {@code results.jsonl} through the
 * ordinary reports, once {@code ShardSet} has found them to be one whole run. {@code SlurmRun} has
 * Slurm start the user's own command once for each shard, and then merges. The machines share
 * nothing but files.
 */
@NullMarked
package io.github.dgrun.internal.goal.cluster;

import org.jspecify.annotations.NullMarked;
