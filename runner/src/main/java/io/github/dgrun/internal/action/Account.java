package io.github.dgrun.internal.action;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The inputs of some actions, and which kinds of them were replayed from the cache. */
public final class Account {
  final List<Runnable> pending = new ArrayList<>();
  private final Set<String> replayed = new LinkedHashSet<>();
  private volatile Inputs inputs = Inputs.NONE;
  boolean disturbed;

  public Inputs inputs() {
    return inputs;
  }

  public void add(Inputs more) {
    inputs = inputs.and(more);
  }

  public void add(Account other) {
    add(other.inputs);
    pending.addAll(other.pending);
    replayed.addAll(other.replayed);
    disturbed |= other.disturbed;
  }

  /** Such as "compile" and "link". */
  public Set<String> replayed() {
    return replayed;
  }

  /** Whether a server may have answered otherwise for being watched. */
  public boolean isDisturbed() {
    return disturbed;
  }

  /** Stores the actions that are kept only if their test passes, such as a program's run. */
  public void passed() {
    pending.forEach(Runnable::run);
    pending.clear();
  }
}
