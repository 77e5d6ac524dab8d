package io.github.dgrun.internal.goal.lint;

import io.github.dgrun.internal.config.profile.Requirement;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.tcl.syntax.TclGlob;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A target that knows a profile's requirements by name, and says yes to each without a probe. */
record AssumedTarget(Map<String, Requirement> definitions) implements Target {
  @Override
  public String triplet() {
    return "unknown-unknown-unknown";
  }

  @Override
  public boolean isNative() {
    return true;
  }

  @Override
  public List<String> visibleFlags() {
    return List.of();
  }

  @Override
  public List<String> defaultOptions() {
    return List.of();
  }

  @Override
  public boolean has(String requirement, String argument, List<String> options) {
    return true;
  }

  /** Whether the requirement's answer can change with this option of the test that asks. */
  boolean dependsOn(String requirement, String option) {
    return dependsOn(requirement, option, new HashSet<>());
  }

  private boolean dependsOn(String requirement, String option, Set<String> visited) {
    Requirement definition = definitions.get(Requirement.canonical(requirement));
    if (definition instanceof Requirement.Probe probe) {
      return probe.testOptions().stream().anyMatch(glob -> TclGlob.matches(glob, option));
    }
    return definition instanceof Requirement.Derived derived
        && visited.add(requirement)
        && Conditions.names(derived.condition())
            .anyMatch(other -> dependsOn(other, option, visited));
  }
}
