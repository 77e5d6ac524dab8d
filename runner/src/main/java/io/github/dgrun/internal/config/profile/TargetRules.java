package io.github.dgrun.internal.config.profile;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The tables that say where, and under which standards, tests run.
 *
 * @param variables the flags that a word {@code {NAME}} among a profile's flags stands for
 */
public record TargetRules(
    Map<String, BoardRules> boards,
    BuildTreeRules buildTree,
    StandardRules standards,
    List<SharedObject> sharedObjects,
    Map<String, String> variables) {

  static TargetRules read(Table profile) {
    return new TargetRules(
        profile.tables("boards", BoardRules::read),
        profile.table("build-tree", BuildTreeRules::read),
        profile.table("standards", StandardRules::read),
        profile.tableList("shared-objects", SharedObject::read),
        profile.stringMap("variables"));
  }

  /** The words that a word of the profile stands for. */
  public Stream<String> expand(String word) {
    String value =
        word.matches("\\{\\w+}") ? variables.get(word.substring(1, word.length() - 1)) : null;
    return value == null
        ? Stream.of(word)
        : Stream.of(value.split("\\s+")).filter(part -> !part.isEmpty());
  }
}
