package io.github.dgrun.internal.run;

import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.profile.Overlay;
import io.github.dgrun.internal.profile.Profile;
import io.github.dgrun.internal.profile.Profiles;
import io.github.dgrun.internal.suite.TestFile;
import io.github.dgrun.internal.target.TargetSettings;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.target.Variations;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The passes that a run makes over its tests: each variation, and then its permutations. */
public final class Passes {
  private final SuiteSettings place;
  private final TargetSettings settings;
  private final Profile profile;

  public Passes(SuiteSettings place, TargetSettings settings) {
    this.place = place;
    this.settings = settings;
    profile = Profiles.load(place.root(), place.profile(), settings.overlays());
  }

  public Profile profile() {
    return profile;
  }

  /** The profile with the board's own time limit. */
  public Profile profile(Variation variation) {
    return variation.tools().timeout().map(this::withTimeout).orElse(profile);
  }

  private Profile withTimeout(Duration limit) {
    Overlay overlay =
        new Overlay("the board", Map.of("tests", Map.of("timeout", (int) limit.toSeconds())));
    return Profiles.load(
        place.root(), place.profile(), Lists.concat(settings.overlays(), List.of(overlay)));
  }

  public List<Variation> variations(List<TestFile> tests) {
    return Variations.of(settings, profile, place.root());
  }

  /** The tests that take part in a pass. */
  List<TestFile> tests(Variation variation, List<TestFile> selected) {
    return selected.stream()
        .filter(test -> variation.permutation().languages().contains(test.language()))
        .toList();
  }
}
