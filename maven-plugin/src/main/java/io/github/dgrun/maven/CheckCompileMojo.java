package io.github.dgrun.maven;

import io.github.dgrun.internal.plan.Planner;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Compiles the tests, neither links nor runs them, and shows the compiler's output. */
@Mojo(
    name = "check-compile",
    defaultPhase = LifecyclePhase.VERIFY,
    requiresProject = false,
    requiresDependencyResolution = ResolutionScope.TEST,
    threadSafe = true)
public final class CheckCompileMojo extends CheckMojo {
  @Override
  Planner.Depth depth() {
    return Planner.Depth.COMPILE_ONLY;
  }
}
