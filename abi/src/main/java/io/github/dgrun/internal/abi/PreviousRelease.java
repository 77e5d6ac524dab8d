package io.github.dgrun.internal.abi;

import io.github.dgrun.internal.support.CannotRunException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Chooses the release that a version is to be compared with. */
public record PreviousRelease(ReleaseVersion version) {
  /** The latest finished release before the version, of its own flavour if there is one. */
  public Optional<ReleaseVersion> among(Collection<ReleaseVersion> all) {
    List<ReleaseVersion> finished = all.stream().filter(one -> !one.isEarly()).toList();
    Optional<ReleaseVersion> previous = latest(finished.stream().filter(this::precedes).toList());
    if (!version.isSnapshot()) {
      return previous;
    }
    // A snapshot's number may be a placeholder, or may not have been raised after a release.
    boolean continuesALine =
        previous.filter(one -> version.isBefore(one.after(AbiReport.Step.MAJOR))).isPresent();
    return continuesALine && finished.stream().anyMatch(version::isBefore)
        ? previous
        : latest(finished);
  }

  /** Whether a release is later than the version, which therefore is not the first. */
  public boolean isOvertakenIn(Collection<ReleaseVersion> all) {
    return all.stream().anyMatch(one -> !one.isEarly() && version.isBefore(one));
  }

  private boolean precedes(ReleaseVersion other) {
    return other.isBefore(version)
        || (kinship(other) >= 0 && other.release().compareTo(version.release()) < 0);
  }

  private Optional<ReleaseVersion> latest(List<ReleaseVersion> releases) {
    Optional<ReleaseVersion> best =
        releases.stream()
            .max(Comparator.comparingInt(this::kinship).thenComparing(ReleaseVersion::release));
    if (best.isPresent() && kinship(best.get()) < 0) {
      List<ReleaseVersion> rivals =
          releases.stream().filter(one -> !one.isBefore(best.get())).toList();
      if (rivals.stream().map(ReleaseVersion::flavour).distinct().count() > 1) {
        throw new CannotRunException(
            "no release has the flavour of %s; name one of %s as the baseline"
                .formatted(version, rivals));
      }
    }
    return best;
  }

  /** How well a release's flavour fits: 0 if it has none, and less if it has another. */
  private int kinship(ReleaseVersion other) {
    List<String> flavour = other.flavour();
    if (version.flavour().containsAll(flavour)) {
      return 2 * flavour.size();
    }
    // So patch1 comes before patch2, and jre8 stands in where there is no jre11.
    return withoutDigits(version.flavour()).containsAll(withoutDigits(flavour)) ? 1 : -1;
  }

  private static List<String> withoutDigits(List<String> words) {
    return words.stream().map(word -> word.replaceAll("\\d", "")).toList();
  }
}
