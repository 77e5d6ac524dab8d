package io.github.dgrun.internal.config.profile;

import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.ForeignTool;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.support.Lists;
import java.time.Duration;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The {@code [tests]} table: how tests are read and judged.
 *
 * @param noise lines of compiler output that are dropped before anything is matched
 * @param prune lines that a directive may match, but that are never excess errors
 * @param pruneScript the suite's own rules, which stand in for the built-in ones
 * @param ignoredVariables globs for the environment variables that {@code --incremental} overlooks
 * @param ignoredComments the tools that run these tests too, and whose comments are theirs alone
 */
public record TestRules(
    Action action,
    Duration timeout,
    Strictness strictness,
    List<String> noise,
    List<String> prune,
    Optional<PruneScript> pruneScript,
    Map<String, String> environment,
    List<String> ignoredVariables,
    Set<ForeignTool> ignoredComments) {

  static TestRules read(Table table, Function<String, Optional<String>> suiteFiles) {
    boolean strict = table.flag("strict");
    Optional<PruneScript> script =
        table
            .string("prune-script")
            .filter(name -> !strict)
            .flatMap(suiteFiles)
            .map(PruneScript::read);
    List<String> noise = table.patterns("dejagnu-noise");
    List<String> prune = table.patterns("dejagnu-prune");
    return new TestRules(
        Action.named(table.oneOf("action", Action.words()).orElseThrow()).orElseThrow(),
        Duration.ofSeconds(table.positive("timeout").orElseThrow()),
        strict ? Strictness.STRICT : Strictness.DEJAGNU,
        Lists.concat(table.patterns("noise"), strict ? List.of() : noise),
        Lists.concat(table.patterns("prune"), strict || script.isPresent() ? List.of() : prune),
        script,
        table.stringMap("environment"),
        table.allStrings("ignored-variables"),
        tools(table));
  }

  public boolean isStrict() {
    return strictness == Strictness.STRICT;
  }

  private static Set<ForeignTool> tools(Table table) {
    Map<String, ForeignTool> known = new LinkedHashMap<>();
    Stream.of(ForeignTool.values()).forEach(tool -> known.put(tool.word(), tool));
    Set<ForeignTool> tools = EnumSet.noneOf(ForeignTool.class);
    for (String word : table.strings("ignored-comments")) {
      ForeignTool tool = known.get(word);
      if (tool == null) {
        throw table.error(
            "ignored-comments",
            "may hold " + String.join(", ", known.keySet()) + ", but not " + word);
      }
      tools.add(tool);
    }
    return tools;
  }
}
