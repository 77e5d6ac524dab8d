package io.github.dgrun.internal.target;

import io.github.dgrun.internal.config.profile.Requirement;
import java.util.List;
import java.util.Map;

/** A 64-bit Linux target on which every probe passes, and no compiler is run. */
public final class FixedTarget implements ProbedTarget.Prober {
  private FixedTarget() {}

  public static Target with(Map<String, Requirement> requirements) {
    return new ProbedTarget(
        requirements, new LocalBoard(), List.of("-m64"), List.of(), new FixedTarget());
  }

  @Override
  public String triplet() {
    return "x86_64-pc-linux-gnu";
  }

  @Override
  public boolean passes(String name, Requirement.Probe probe) {
    return true;
  }
}
