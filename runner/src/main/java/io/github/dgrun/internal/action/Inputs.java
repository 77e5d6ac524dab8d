package io.github.dgrun.internal.action;

import java.util.Collection;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * All that some work was seen to depend on.
 *
 * @param lists names of lists in the cache, each of which says how some files were
 * @param obstacle why the work depends on more than files, and so cannot be reused
 */
public record Inputs(Set<String> lists, Optional<String> obstacle) {
  public static final Inputs NONE = new Inputs(Set.of(), Optional.empty());

  public static Inputs unknown(String reason) {
    return new Inputs(Set.of(), Optional.of(reason));
  }

  static Inputs of(Collection<String> lists) {
    return new Inputs(Set.copyOf(lists), Optional.empty());
  }

  public Inputs and(Inputs other) {
    Set<String> both = new HashSet<>(lists);
    both.addAll(other.lists);
    return new Inputs(both, obstacle.or(other::obstacle));
  }
}
