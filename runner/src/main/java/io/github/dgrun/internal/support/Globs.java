package io.github.dgrun.internal.support;

import io.github.dgrun.internal.support.platform.Slashes;
import java.util.List;
import java.util.function.Predicate;
import org.codehaus.plexus.util.MatchPatterns;

/** Ant-style patterns, as Maven's includes and excludes are, over paths inside a suite. */
public final class Globs implements Predicate<String> {
  private final MatchPatterns patterns;

  public Globs(List<String> globs) {
    patterns =
        MatchPatterns.from(
            globs.stream()
                .map(glob -> glob.endsWith("/") ? glob + "**" : glob)
                .map(Slashes::own)
                .toList());
  }

  @Override
  public boolean test(String name) {
    return patterns.matches(Slashes.own(name), true);
  }
}
