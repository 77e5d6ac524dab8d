package io.github.dgrun.internal.config.profile;

import io.github.dgrun.internal.model.Action;
import java.util.List;
import java.util.Map;

/**
 * The {@code [java]} table: how Java tests are built and run. In flags, {@code {suite}} stands for
 * the suite's folder.
 *
 * @param defaultOptions a test's options until {@code dg-options} replaces them
 * @param support globs for the sources that are compiled once, for all tests
 * @param requirements those of Java tests alone, whose probes are Java
 */
public record JavaRules(
    List<String> javacFlags,
    List<String> jvmFlags,
    List<String> defaultOptions,
    List<String> support,
    Map<String, Requirement> requirements) {
  static JavaRules read(Table table) {
    Map<String, Requirement> requirements = Requirement.readAll(table);
    requirements.forEach(
        (name, requirement) -> {
          // Such a probe would never compile, and so would skip its tests in silence.
          if (requirement instanceof Requirement.Probe probe
              && (probe.action() == Action.PREPROCESS
                  || probe.needsCxx()
                  || probe.source().startsWith("#"))) {
            throw table.error(
                "requirements", "cannot use condition, headers or language, as " + name + " does");
          }
        });
    return new JavaRules(
        table.allStrings("javac-flags"),
        table.allStrings("jvm-flags"),
        table.strings("default-options"),
        table.strings("support"),
        requirements);
  }
}
