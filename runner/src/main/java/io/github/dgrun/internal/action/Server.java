package io.github.dgrun.internal.action;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The trace of a process that serves one request after another. */
final class Server {
  private final Actions actions;
  private final Trace trace;

  /** The inputs that it may remember, which count for each later request too. */
  private final Set<List<String>> remembered = new HashSet<>();

  private final CommonInputs common;
  private boolean disturbed;
  private Instant lastLook = Instant.now();

  Server(Actions actions, Trace trace) {
    this.actions = actions;
    this.trace = trace;
    common = new CommonInputs(actions);
  }

  /** What it has used since the last look, less what is now {@link #common}. */
  Observation look(Predicate<String> readAfresh, Predicate<String> onlyPresence) {
    Instant start = lastLook;
    lastLook = Instant.now();
    Observation seen = new Observation(trace.soFar(), actions, start, onlyPresence);
    List<List<String>> lasting =
        seen.rows.stream()
            .filter(row -> !readAfresh.test(actions.places.unmarked(row.get(0))))
            .toList();
    lasting.forEach(seen.rows::remove);
    Inputs added = actions.lists.store(lasting.stream().filter(remembered::add).toList());
    common.add(new Inputs(added.lists(), seen.obstacle()));
    if (seen.isDisturbed()) {
      disturbed = true;
      common.add(Inputs.unknown(Workspace.DISTURBED));
    }
    return seen;
  }

  boolean isDisturbed() {
    return disturbed;
  }

  Inputs common() {
    return common.get();
  }
}
