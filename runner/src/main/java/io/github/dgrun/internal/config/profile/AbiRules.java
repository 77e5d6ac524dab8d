package io.github.dgrun.internal.config.profile;

import java.util.List;
import java.util.Optional;

/**
 * The {@code [abi]} table: how a native library uses symbol versions.
 *
 * @param openVersions globs for the versions that may gain symbols; if there are none, every
 *     version that the baseline lacks may
 * @param optionalVersions globs for families of versions that only some builds have; a library with
 *     no version of a family is not asked for that family's symbols
 * @param plainBaseline whether to write baselines with no comment lines, which GCC's tools reject
 * @param versionsFrom the source of GCC's checker, below the suite, which lists the versions
 * @param knownVersions what that file lists; if it is empty, any version may be added
 */
public record AbiRules(
    List<String> openVersions,
    List<String> optionalVersions,
    boolean plainBaseline,
    Optional<String> versionsFrom,
    List<String> knownVersions) {
  public static final AbiRules DEFAULT =
      new AbiRules(List.of(), List.of(), false, Optional.empty(), List.of());

  static AbiRules read(Table table) {
    return new AbiRules(
        table.strings("open-versions"),
        table.strings("optional-versions"),
        table.flag("plain-baseline"),
        table.string("versions-from"),
        List.of());
  }
}
