package io.github.dgrun.internal.abi.elf;

import java.util.List;

/**
 * A profile's {@code [abi]} table.
 *
 * @param openVersions globs for the versions that may gain symbols; if there are none, every
 *     version that the baseline lacks may
 * @param optionalVersions globs for families of versions that only some builds have; a library with
 *     no version of a family is not asked for that family's symbols
 * @param plainBaseline whether to write baselines with no comment lines, which GCC's tools reject
 */
public record VersionRules(
    List<String> openVersions, List<String> optionalVersions, boolean plainBaseline) {
  public static final VersionRules DEFAULT = new VersionRules(List.of(), List.of(), false);
}
