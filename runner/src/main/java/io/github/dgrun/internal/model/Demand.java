package io.github.dgrun.internal.model;

import io.github.dgrun.internal.support.Lists;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What a test needs to itself while it is tried.
 *
 * @param exclusive no two tests that share one of these names are tried at once
 * @param jobs how many of the run's jobs it counts as
 */
public record Demand(List<String> exclusive, int jobs) {
  public static final Demand NONE = new Demand(List.of(), 1);

  public static final String NAME_RULE = "letters, digits and any of _.:+-";
  private static final Pattern NAME = Pattern.compile("[\\w.:+-]+");

  public static boolean isName(String text) {
    return NAME.matcher(text).matches();
  }

  public Demand and(Demand other) {
    return new Demand(
        Lists.concat(exclusive, other.exclusive).stream().distinct().sorted().toList(),
        Math.max(jobs, other.jobs));
  }
}
