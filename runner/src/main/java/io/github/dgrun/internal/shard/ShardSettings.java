package io.github.dgrun.internal.shard;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Which part of a run to do.
 *
 * @param shard null for all of it
 * @param timings an earlier run's {@code results.jsonl}, or its folder, to balance the shards by
 * @param reports where the reports go instead of the output folder, which is then only read
 */
public record ShardSettings(@Nullable Shard shard, @Nullable Path timings, @Nullable Path reports) {
  public static final ShardSettings WHOLE = new ShardSettings(null, null, null);

  public Path reportsOr(Path output) {
    return reports == null ? output : reports;
  }
}
