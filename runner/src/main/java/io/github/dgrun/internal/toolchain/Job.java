package io.github.dgrun.internal.toolchain;

import io.github.dgrun.internal.toolchain.plan.TestPlan;

/** A piece of work for one worker. */
public sealed interface Job {
  /** A test to build, run and judge. */
  record Test(TestPlan plan) implements Job {}

  /** Work that tests profit from, but need not wait for. */
  record Preparation(Runnable work) implements Job {}
}
