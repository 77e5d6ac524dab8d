package io.github.dgrun.internal.support;

import java.io.File;
import java.util.List;
import java.util.function.Predicate;
import org.codehaus.plexus.util.MatchPatterns;

/** Ant-style patterns, as Maven's includes and excludes are, over paths inside a suite. */
public final class Globs implements Predicate<String> {
  private final MatchPatterns patterns;

  public Globs(List<String> globs) {
    patterns =
        MatchPatterns.from(
            globs.stream().map(glob -> local(glob.endsWith("/") ? glob + "**" : glob)).toList());
  }

  @Override
  public boolean test(String name) {
    return patterns.matches(local(name), true);
  }

  private static String local(String path) {
    return path.replace('/', File.separatorChar);
  }
}
