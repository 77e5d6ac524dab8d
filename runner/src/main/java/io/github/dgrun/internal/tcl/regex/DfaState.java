package io.github.dgrun.internal.tcl.regex;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Where all attempts at a match stand between two characters, with the ways on that are known. */
final class DfaState {
  /** Follows each attempt's steps in {@link #steps}. */
  static final int END_OF_ATTEMPT = -1;

  private static final @Nullable DfaState[] NO_TRANSITIONS = new DfaState[0];

  /** The {@link Nfa} steps to be taken, attempt by attempt, the one that began earliest first. */
  final int[] steps;

  /** The kind of the character just read. */
  final Neighbour behind;

  /** Whether a new attempt begins at each position. */
  final boolean searching;

  /** Whether a match ended before the character just read; anchors delay the answer by one. */
  final boolean matched;

  /** Whether no further match can come. */
  final boolean finished;

  private @Nullable DfaState[] transitions = NO_TRANSITIONS;

  DfaState(int[] steps, Neighbour behind, boolean searching, boolean matched) {
    this.steps = steps;
    this.behind = behind;
    this.searching = searching;
    this.matched = matched;
    finished = steps.length == 0 && !searching;
  }

  @Nullable DfaState after(int symbol) {
    return symbol < transitions.length ? transitions[symbol] : null;
  }

  /** Records a transition, and returns the number of table cells that this added. */
  int link(int symbol, DfaState target) {
    int cells = transitions.length;
    if (symbol >= cells) {
      transitions = Arrays.copyOf(transitions, symbol + 8);
    }
    transitions[symbol] = target;
    return transitions.length - cells;
  }

  void unlink() {
    transitions = NO_TRANSITIONS;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DfaState state
        && behind == state.behind
        && searching == state.searching
        && matched == state.matched
        && Arrays.equals(steps, state.steps);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(steps)
        + behind.hashCode()
        + (searching ? 2 : 0)
        + (matched ? 1 : 0);
  }
}
