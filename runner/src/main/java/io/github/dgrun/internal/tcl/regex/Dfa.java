package io.github.dgrun.internal.tcl.regex;

import io.github.dgrun.internal.tcl.regex.Nfa.Direction;
import io.github.dgrun.internal.tcl.regex.Node.Preference;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Runs an {@link Nfa} in one pass over the text, and remembers each transition that it works out.
 * It takes a back reference for any text at all, so with those it can only rule a match out. Not
 * thread-safe.
 */
final class Dfa {
  /** In cells of four bytes. Past it, all that is remembered is dropped. */
  private static final int MAX_CELLS = 1 << 19;

  private static final int CELLS_PER_STATE = 28;
  private static final int WORK_PER_STEP = 8;
  private static final int CHUNK = 1 << 14;

  enum Goal {
    /** Any match, wherever it starts. */
    ANY,
    /** Any match that starts at the given position. */
    ANY_HERE,
    /** The preferred one of the matches that start first. */
    LEFTMOST
  }

  private final Nfa nfa;
  private final Direction direction;
  private final Preference preference;
  private final Alphabet alphabet;
  private final Map<DfaState, DfaState> states = new HashMap<>();
  private int cells;
  private @Nullable Dfa lookaheads;

  Dfa(Nfa nfa, Direction direction, Preference preference) {
    this.nfa = nfa;
    this.direction = direction;
    this.preference = preference;
    alphabet = new Alphabet(nfa.sets());
  }

  /** Reads forwards from {@code start}, and returns where the match ends. */
  OptionalInt findEnd(Subject subject, int entry, int start, Goal goal) {
    String text = subject.text();
    DfaState state =
        goal == Goal.ANY_HERE
            ? anchoredState(entry, subject.before(start))
            : intern(new DfaState(new int[0], subject.before(start), true, false));
    int end = -1;
    int position = start;
    while (position < text.length()) {
      int chunkStart = position;
      int chunkEnd = position + Math.min(CHUNK, text.length() - position);
      for (; position < chunkEnd; position++) {
        state = read(state, text.charAt(position), subject, position);
        if (state.matched) {
          end = position;
        }
        if (state.finished || (state.matched && goal != Goal.LEFTMOST)) {
          subject.budget().spend(position - chunkStart + WORK_PER_STEP);
          return end < 0 ? OptionalInt.empty() : OptionalInt.of(end);
        }
      }
      subject.budget().spend(position - chunkStart);
    }
    if (follow(state, alphabet.number(Neighbour.EDGE), subject, position).matched) {
      end = position;
    }
    return end < 0 ? OptionalInt.empty() : OptionalInt.of(end);
  }

  /** Reads backwards from the end of a match, and returns the earliest place that it can start. */
  int findStart(Subject subject, int end) {
    DfaState state = anchoredState(nfa.entry(), subject.after(end));
    int start = end;
    for (int position = end; !state.finished; position--) {
      subject.budget().spend(1);
      state =
          position > subject.from()
              ? read(state, subject.text().charAt(position - 1), subject, position)
              : follow(state, alphabet.number(subject.before(position)), subject, position);
      if (state.matched) {
        start = position;
      }
    }
    return start;
  }

  /** Whether a lookahead lets a match go on at this position. */
  boolean allows(Nfa.Look look, Subject subject, int position) {
    if (lookaheads == null) {
      // A lookahead reads forwards even when the pattern around it is read backwards.
      lookaheads =
          direction == Direction.FORWARD ? this : new Dfa(nfa, Direction.FORWARD, preference);
    }
    boolean found = lookaheads.findEnd(subject, look.body(), position, Goal.ANY_HERE).isPresent();
    return found != look.negated();
  }

  private DfaState anchoredState(int entry, Neighbour behind) {
    return intern(new DfaState(new int[] {entry, DfaState.END_OF_ATTEMPT}, behind, false, false));
  }

  private DfaState read(DfaState state, char c, Subject subject, int position) {
    DfaState known = state.after(alphabet.knownNumber(c));
    return known != null
        ? known
        : follow(state, alphabet.number(c, subject.budget()), subject, position);
  }

  private DfaState follow(DfaState state, int symbol, Subject subject, int position) {
    DfaState known = state.after(symbol);
    if (known != null) {
      return known;
    }
    Transition transition = new Transition(state, alphabet.symbol(symbol), subject, position);
    DfaState target = intern(transition.target());
    if (!transition.lookedAhead) {
      cells += state.link(symbol, target);
    }
    return target;
  }

  private DfaState intern(DfaState state) {
    if (cells > MAX_CELLS) {
      states.keySet().forEach(DfaState::unlink);
      states.clear();
      cells = 0;
    }
    DfaState known = states.putIfAbsent(state, state);
    if (known != null) {
      return known;
    }
    cells += CELLS_PER_STATE + state.steps.length;
    return state;
  }

  /** Works out one transition. Its scratch space is its own, since a lookahead re-enters. */
  private final class Transition {
    private final DfaState source;
    private final Alphabet.Symbol symbol;
    private final Subject subject;
    private final int position;
    private final BitSet visited = new BitSet();
    private final IntStack pending = new IntStack();
    private final IntStack reached = new IntStack();
    private boolean lookedAhead;
    private boolean matched;

    Transition(DfaState source, Alphabet.Symbol symbol, Subject subject, int position) {
      this.source = source;
      this.symbol = symbol;
      this.subject = subject;
      this.position = position;
    }

    DfaState target() {
      // Once an attempt has matched, those that began later can no longer win.
      for (int i = 0; i < source.steps.length && !matched; i++) {
        if (source.steps[i] == DfaState.END_OF_ATTEMPT) {
          advanceAttempt();
        } else {
          pending.push(source.steps[i]);
        }
      }
      if (source.searching && !matched) {
        pending.push(nfa.entry());
        advanceAttempt();
      }
      return new DfaState(reached.toArray(), symbol.kind(), source.searching && !matched, matched);
    }

    private void advanceAttempt() {
      int start = reached.size();
      while (pending.size() > 0) {
        int index = pending.pop();
        if (!visited.get(index)) {
          visited.set(index);
          subject.budget().spend(WORK_PER_STEP);
          take(index);
        }
      }
      if (matched && preference == Preference.SHORTEST) {
        reached.truncate(start);
      } else if (reached.size() > start) {
        reached.sortFrom(start);
        reached.push(DfaState.END_OF_ATTEMPT);
      }
    }

    private void take(int index) {
      Nfa.Step step = nfa.step(index);
      if (step instanceof Nfa.Consume consume) {
        if (symbol.sets().get(consume.set())) {
          reached.push(consume.next());
        }
      } else if (step instanceof Nfa.Fork fork) {
        pending.push(fork.first());
        pending.push(fork.second());
      } else if (step instanceof Nfa.Check check) {
        if (holds(check.anchor())) {
          pending.push(check.next());
        }
      } else if (step instanceof Nfa.Look look) {
        lookedAhead = true;
        if (allows(look, subject, position)) {
          pending.push(look.next());
        }
      } else if (step instanceof Nfa.Save save) {
        pending.push(save.next());
      } else if (step instanceof Nfa.Forget forget) {
        pending.push(forget.next());
      } else if (step instanceof Nfa.Require require) {
        pending.push(require.next());
      } else if (step instanceof Nfa.Recall recall) {
        reached.push(index);
        pending.push(recall.next());
      } else {
        matched = true;
      }
    }

    private boolean holds(Anchor anchor) {
      return direction == Direction.FORWARD
          ? anchor.holds(source.behind, symbol.kind())
          : anchor.holds(symbol.kind(), source.behind);
    }
  }
}
