package io.github.dgrun.internal.profile;

import java.util.Map;

/** The tables that say where, and under which standards, tests run. */
public record TargetRules(
    Map<String, BoardRules> boards, BuildTreeRules buildTree, StandardRules standards) {

  static TargetRules read(Table profile) {
    return new TargetRules(
        profile.tables("boards", BoardRules::read),
        profile.table("build-tree", BuildTreeRules::read),
        profile.table("standards", StandardRules::read));
  }
}
