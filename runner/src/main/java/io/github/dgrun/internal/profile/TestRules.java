package io.github.dgrun.internal.profile;

import io.github.dgrun.internal.directive.Action;
import io.github.dgrun.internal.directive.Strictness;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * The {@code [tests]} table: how tests are read and judged.
 *
 * @param noise lines of compiler output that are dropped before anything is matched
 * @param prune lines that a directive may match, but that are never excess errors
 * @param ignoredVariables globs for the environment variables that {@code --incremental} overlooks
 */
public record TestRules(
    Action action,
    Duration timeout,
    Strictness strictness,
    List<String> noise,
    List<String> prune,
    Map<String, String> environment,
    List<String> ignoredVariables) {

  static TestRules read(Table table) {
    return new TestRules(
        Action.named(table.oneOf("action", Action.words()).orElseThrow()).orElseThrow(),
        Duration.ofSeconds(table.positive("timeout").orElseThrow()),
        table.flag("strict") ? Strictness.STRICT : Strictness.DEJAGNU,
        table.patterns("noise"),
        table.patterns("prune"),
        table.stringMap("environment"),
        table.allStrings("ignored-variables"));
  }
}
