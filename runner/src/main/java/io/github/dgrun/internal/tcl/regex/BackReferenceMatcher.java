package io.github.dgrun.internal.tcl.regex;

import io.github.dgrun.internal.tcl.regex.Node.Preference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;

/**
 * Matches a pattern with back references at one position. It follows every path through the
 * automaton in step with the text, each with its own captures, so it needs no stack.
 */
final class BackReferenceMatcher {
  /** Of paths in play at once, times the slots in each. */
  private static final int MAX_CELLS = 2_000_000;

  private static final int CELLS_PER_PATH = 10;
  private static final int UNSET = -1;

  private record Path(int step, List<Integer> slots) {
    Path to(int next) {
      return new Path(next, slots);
    }

    Path filling(int from, int to, int value, int next) {
      List<Integer> changed = new ArrayList<>(slots);
      Collections.fill(changed.subList(from, to), value);
      return new Path(next, changed);
    }
  }

  private final Nfa nfa;
  private final Subject subject;
  private final Dfa dfa;
  private final TreeMap<Integer, Deque<Path>> waitingAt = new TreeMap<>();
  private int waiting;

  BackReferenceMatcher(Nfa nfa, Subject subject, Dfa dfa) {
    this.nfa = nfa;
    this.subject = subject;
    this.dfa = dfa;
  }

  /** Where the preferred match that begins at {@code start} ends. */
  OptionalInt findEnd(int start, Preference preference) {
    schedule(new Path(nfa.entry(), Collections.nCopies(nfa.slotCount(), UNSET)), start);
    OptionalInt end = OptionalInt.empty();
    while (!waitingAt.isEmpty() && (end.isEmpty() || preference != Preference.SHORTEST)) {
      int position = waitingAt.firstKey();
      if (advanceAll(waitingAt.firstEntry().getValue(), position)) {
        end = OptionalInt.of(position);
      }
      waitingAt.remove(position);
    }
    return end;
  }

  /** Says whether any of the paths is a match. */
  private boolean advanceAll(Deque<Path> paths, int position) {
    int cellsPerPath = CELLS_PER_PATH + nfa.slotCount();
    Set<Path> visited = new HashSet<>();
    boolean matched = false;
    while (!paths.isEmpty()) {
      Path path = paths.pop();
      waiting--;
      subject.budget().spend(4 * cellsPerPath);
      if (visited.size() + waiting > MAX_CELLS / cellsPerPath) {
        throw new MatchLimitException("the pattern's back references can match in too many ways");
      }
      if (visited.add(path)) {
        matched |= nfa.step(path.step()) instanceof Nfa.Accept;
        advance(path, position);
      }
    }
    return matched;
  }

  private void advance(Path path, int position) {
    Nfa.Step step = nfa.step(path.step());
    String text = subject.text();
    if (step instanceof Nfa.Consume consume) {
      if (position < text.length()
          && nfa.sets().get(consume.set()).contains(text.charAt(position))) {
        schedule(path.to(consume.next()), position + 1);
      }
    } else if (step instanceof Nfa.Fork fork) {
      schedule(path.to(fork.first()), position);
      schedule(path.to(fork.second()), position);
    } else if (step instanceof Nfa.Check check) {
      if (check.anchor().holds(subject.before(position), subject.after(position))) {
        schedule(path.to(check.next()), position);
      }
    } else if (step instanceof Nfa.Look look) {
      if (dfa.allows(look, subject, position)) {
        schedule(path.to(look.next()), position);
      }
    } else if (step instanceof Nfa.Save save) {
      schedule(path.filling(save.slot(), save.slot() + 1, position, save.next()), position);
    } else if (step instanceof Nfa.Forget forget) {
      schedule(path.filling(forget.from(), forget.to(), UNSET, forget.next()), position);
    } else if (step instanceof Nfa.Require require) {
      if (path.slots().get(require.slot()) != UNSET) {
        schedule(path.to(require.next()), position);
      }
    } else if (step instanceof Nfa.Recall recall) {
      int start = path.slots().get(recall.slot());
      int length = path.slots().get(recall.slot() + 1) - start;
      subject.budget().spend(length);
      if (start != UNSET
          && text.regionMatches(recall.ignoreCase(), position, text, start, length)) {
        schedule(path.to(recall.next()), position + length);
      }
    }
  }

  private void schedule(Path path, int position) {
    waitingAt.computeIfAbsent(position, unused -> new ArrayDeque<>()).push(path);
    waiting++;
  }
}
