package io.github.dgrun.internal.tcl.regex;

import io.github.dgrun.internal.tcl.regex.Dfa.Goal;
import io.github.dgrun.internal.tcl.regex.Nfa.Direction;
import io.github.dgrun.internal.tcl.regex.Node.Preference;
import io.github.dgrun.internal.tcl.regex.TclRegex.Match;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Finds matches of one pattern, and gets faster with use. For one thread at a time. */
final class Searcher {
  private final RegexParser.Parsed pattern;
  private final Nfa nfa;
  private final Preference preference;
  private final Dfa forward;
  private @Nullable Dfa backward;

  Searcher(RegexParser.Parsed pattern, Nfa nfa) {
    this.pattern = pattern;
    this.nfa = nfa;
    preference = pattern.tree().preference();
    forward = new Dfa(nfa, Direction.FORWARD, preference);
  }

  boolean exists(Subject subject) {
    return hasBackReferences() ? find(subject).isPresent() : mayMatch(subject);
  }

  Optional<Match> find(Subject subject) {
    if (hasBackReferences()) {
      return mayMatch(subject) ? findWithBackReferences(subject) : Optional.empty();
    }
    OptionalInt end = forward.findEnd(subject, nfa.entry(), subject.from(), Goal.LEFTMOST);
    if (end.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(new Match(backward().findStart(subject, end.getAsInt()), end.getAsInt()));
  }

  private boolean hasBackReferences() {
    return !pattern.referencedGroups().isEmpty();
  }

  private boolean mayMatch(Subject subject) {
    return forward.findEnd(subject, nfa.entry(), subject.from(), Goal.ANY).isPresent();
  }

  private Optional<Match> findWithBackReferences(Subject subject) {
    for (int start = subject.from(); start <= subject.text().length(); start++) {
      if (forward.findEnd(subject, nfa.entry(), start, Goal.ANY_HERE).isPresent()) {
        OptionalInt end =
            new BackReferenceMatcher(nfa, subject, forward).findEnd(start, preference);
        if (end.isPresent()) {
          return Optional.of(new Match(start, end.getAsInt()));
        }
      }
    }
    return Optional.empty();
  }

  /** Built on demand: most patterns are only asked whether they match. */
  private Dfa backward() {
    if (backward == null) {
      backward =
          new Dfa(new Nfa(pattern, Direction.BACKWARD), Direction.BACKWARD, Preference.LONGEST);
    }
    return backward;
  }
}
