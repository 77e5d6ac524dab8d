package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.tcl.syntax.TclGlob;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What every test of a pass depends on, and that is in no file that it reads. */
public final class Surroundings {
  private Surroundings() {}

  /** Each under a name that tells the user what changed. */
  public static Map<String, String> of(ToolchainContext context) {
    Map<String, String> facts = variables(context.profile().rules().ignoredVariables());
    facts.put("the profile", context.profile().text());
    facts.put("the board", context.variation().toString());
    facts.put("the use of shortcuts", context.shortcuts().toString());
    return facts;
  }

  /** The inherited variables, but for those that a glob matches. */
  public static Map<String, String> variables(List<String> ignored) {
    Map<String, String> facts = new HashMap<>();
    Environment.all()
        .forEach(
            (name, value) -> {
              if (ignored.stream().noneMatch(glob -> TclGlob.matches(glob, name))) {
                facts.put("the variable " + name, value);
              }
            });
    return facts;
  }
}
