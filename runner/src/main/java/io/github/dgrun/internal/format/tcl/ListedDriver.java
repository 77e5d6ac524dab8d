package io.github.dgrun.internal.format.tcl;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** A driver with the tests that it offers, and what it does outside them. */
final class ListedDriver {
  final DriverCall call;

  /** In the driver's order. */
  final List<HostedTest> tests = new ArrayList<>();

  /** For each of those, how many times the driver has then offered its file. */
  final List<Integer> visits = new ArrayList<>();

  /** What it did while it was listed. */
  final Draft listed = new Draft();

  /** What is new of that which it does outside its tests when they run. */
  final Draft afterwards = new Draft();

  /** Whether it ended its worker, as it would any other. */
  boolean isFatal;

  private final Set<String> said = new HashSet<>();

  ListedDriver(DriverCall call) {
    this.call = call;
  }

  /** Notes the results and errors that every worker will meet in this driver. */
  synchronized void note(Draft draft) {
    draft.results().forEach(result -> said.add(result.line()));
    said.addAll(draft.troubles());
  }

  /** Notes a fault, and says whether it is the first of its kind. */
  synchronized boolean noteFault(String problem) {
    return said.add(problem);
  }

  synchronized boolean hasFault(String problem) {
    return said.contains(problem);
  }

  /** Takes from a draft what the driver has said already outside its tests. */
  synchronized void removeRepeats(Draft draft) {
    draft.results().removeIf(result -> said.contains(result.line()));
    draft.troubles().removeAll(said);
  }

  /** Keeps whatever is new of what a worker met outside its tests. */
  synchronized void addOutside(Draft draft) {
    removeRepeats(draft);
    if (!draft.isEmpty()) {
      afterwards.absorb(draft);
      note(draft);
    }
  }

  /** A driver that offers nothing has done all its work while it was listed. */
  boolean isDone() {
    return isFatal || (tests.isEmpty() && !listed.steps().isEmpty());
  }

  /** The place of its next offer of this name, from a place on. */
  OptionalInt find(String offer, int from) {
    return IntStream.range(Math.max(0, from), tests.size())
        .filter(index -> tests.get(index).offer().equals(offer))
        .findFirst();
  }
}
