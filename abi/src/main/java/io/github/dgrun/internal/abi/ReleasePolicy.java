package io.github.dgrun.internal.abi;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import io.github.dgrun.internal.support.CannotRunException;
import java.util.Optional;

/**
 * Which changes this release may make without their being accepted one by one.
 *
 * @param versions present under semantic versioning
 */
record ReleasePolicy(Optional<Versions> versions, boolean removesOnlyDeprecated) {
  /** The baseline's version and the library's. */
  record Versions(ReleaseVersion from, ReleaseVersion to) {
    Versions {
      if (to.isBefore(from)) {
        throw new CannotRunException(
            "the library's version, %s, is lower than the baseline's, %s".formatted(to, from));
      }
    }

    boolean allow(AbiReport.Step step) {
      return from.takesAsPatch(step) || !to.isBefore(from.after(step));
    }
  }

  /**
   * The policy that the settings ask for.
   *
   * @param recorded the version that a text baseline names
   */
  static ReleasePolicy of(AbiSettings settings, Optional<ReleaseVersion> recorded) {
    Optional<Versions> versions = Optional.empty();
    if (settings.given().isOn(AbiSettings.SEMVER)) {
      versions =
          Optional.of(new Versions(settings.baselineVersion(recorded), settings.libraryVersion()));
    }
    return new ReleasePolicy(versions, settings.given().isOn(AbiSettings.REMOVE_ONLY_DEPRECATED));
  }

  /** Whether a break, or a risk that counts as one, may stand. */
  boolean allows(AbiFinding finding) {
    if (finding.rule().isDefect() || removesUnannounced(finding)) {
      return false;
    }
    return versions
        .map(both -> both.allow(AbiReport.Step.MAJOR))
        .orElse(removesOnlyDeprecated && finding.rule().isRemoval());
  }

  boolean removesUnannounced(AbiFinding finding) {
    return removesOnlyDeprecated
        && finding.rule().isRemoval()
        && !finding.marks().contains(AbiFinding.Mark.DEPRECATED);
  }

  /** The failure of a release that adds something, if its version does not say so. */
  Optional<AbiFinding> objectionToAdditions() {
    return versions
        .filter(both -> !both.allow(AbiReport.Step.MINOR))
        .map(
            both ->
                AbiFinding.of(
                    ChangeRule.VERSION_TOO_LOW,
                    both.to().text(),
                    both.from().text(),
                    both.from().after(AbiReport.Step.MINOR).text()));
  }
}
