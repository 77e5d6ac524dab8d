package io.github.dgrun.internal.host;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** A driver with the tests that it offers, and what it does outside them. */
final class ListedDriver {
  final DriverCall call;

  /** By the names under which the driver offers them, in its order. */
  final Map<String, HostedTest> tests = new LinkedHashMap<>();

  /** Many workers add to this, under the driver's lock. */
  final Draft own = new Draft();

  /** Whether it ended its worker, as it would any other. */
  boolean isFatal;

  /** Whether a worker has added to {@link #own}. */
  boolean hasGrown;

  private final Set<String> said = new HashSet<>();

  ListedDriver(DriverCall call) {
    this.call = call;
  }

  /** Notes the results and errors that every worker will meet in this driver. */
  void closeListing() {
    own.results().forEach(result -> said.add(result.line()));
    said.addAll(own.troubles());
  }

  synchronized boolean isOwnFault(String problem) {
    return said.contains(problem);
  }

  synchronized void noteFault(String problem) {
    said.add(problem);
  }

  /** Takes from a draft what the driver has said already outside its tests. */
  synchronized void withoutRepeats(Draft draft) {
    draft.results().removeIf(result -> said.contains(result.line()));
    draft.troubles().removeAll(said);
  }

  /** Keeps whatever is new of what a worker met outside its tests. */
  synchronized void add(Draft draft) {
    withoutRepeats(draft);
    if (!draft.isEmpty()) {
      own.absorb(draft);
      hasGrown = true;
      closeListing();
    }
  }

  /** A driver that offers nothing has done all its work while it was listed. */
  boolean isSpent() {
    return isFatal || (tests.isEmpty() && !own.steps().isEmpty());
  }
}
