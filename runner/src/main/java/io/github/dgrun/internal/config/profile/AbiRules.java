package io.github.dgrun.internal.config.profile;

import java.util.List;

/**
 * The {@code [abi]} table: how a native library uses symbol versions.
 *
 * @param openVersions globs for the versions that may gain symbols; if there are none, every
 *     version that the baseline lacks may
 * @param optionalVersions globs for families of versions that only some builds have; a library with
 *     no version of a family is not asked for that family's symbols
 * @param plainBaseline whether to write baselines with no comment lines, which GCC's tools reject
 */
public record AbiRules(
    List<String> openVersions, List<String> optionalVersions, boolean plainBaseline) {
  public static final AbiRules DEFAULT = new AbiRules(List.of(), List.of(), false);

  static AbiRules read(Table table) {
    return new AbiRules(
        table.strings("open-versions"),
        table.strings("optional-versions"),
        table.flag("plain-baseline"));
  }
}
