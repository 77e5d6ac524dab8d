package io.github.dgrun.internal.run;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.loop.LoopSettings;
import io.github.dgrun.internal.plan.Planner;
import io.github.dgrun.internal.shard.ShardSettings;
import io.github.dgrun.internal.suite.Selection;
import io.github.dgrun.internal.target.TargetSettings;
import io.github.dgrun.internal.toolchain.Speed;

/** All that the command line or a mojo tells {@link Check}. */
public record CheckSettings(
    SuiteSettings suite,
    Selection selection,
    ToolSettings tools,
    TargetSettings targets,
    ShardSettings shards,
    Planner.Depth depth,
    Speed speed,
    LoopSettings loop,
    int jobs) {

  public CheckSettings {
    if (jobs < 1) {
      throw new CannotRunException("the number of jobs must be at least 1, not " + jobs);
    }
    if (loop.needsFreshRuns()) {
      speed = new Speed(speed.plain(), false);
    }
  }
}
