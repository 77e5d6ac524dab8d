package io.github.dgrun.internal.config.profile;

import java.util.List;
import java.util.Map;

/**
 * The {@code [lit]} table: what a {@code lit.cfg} would say.
 *
 * @param absentFeatures globs for those that are known not to hold
 * @param path folders, from the suite's, that come first on the {@code PATH} of RUN lines
 * @param folders for a folder, what its tests require; its {@code lit.local.cfg} is then not read
 * @param options what the tests that libc++'s format builds get, where they apply
 */
public record LitRules(
    List<String> features,
    List<String> absentFeatures,
    Map<String, Requirement> requirements,
    Map<String, String> substitutions,
    List<String> path,
    Map<String, String> folders,
    List<Options> options) {

  /** Flags, for where an expression of features holds. */
  public record Options(String requires, List<String> flags, List<String> linkFlags) {}

  static LitRules read(Table table) {
    Map<String, String> substitutions = table.stringMap("substitutions");
    if (substitutions.containsKey("")) {
      throw table.error("substitutions", "has an empty name");
    }
    return new LitRules(
        table.allStrings("features"),
        table.allStrings("absent-features"),
        Requirement.readAll(table),
        substitutions,
        table.allStrings("path"),
        table.stringMap("folders"),
        table.tableList(
            "options",
            one ->
                new Options(
                    one.required("requires"), one.strings("flags"), one.strings("ldflags"))));
  }
}
