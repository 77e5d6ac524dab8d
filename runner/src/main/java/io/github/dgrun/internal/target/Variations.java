package io.github.dgrun.internal.target;

import io.github.dgrun.internal.profile.Profile;
import java.nio.file.Path;
import java.util.List;

/** Turns the user's choice of boards into passes over the suite. */
public final class Variations {
  private Variations() {}

  public static List<Variation> of(TargetSettings settings, Profile profile, Path suite) {
    return List.of(Variation.local());
  }
}
