package io.github.dgrun.testlib;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What is held, and what was misused. A misuse is kept because the subject may swallow it. */
final class Ledger {
  private static final int SHOWN = 10;

  private final Set<Entry> held = new LinkedHashSet<>();
  private final List<AssertionError> misuses = new ArrayList<>();

  /** One thing that must be released. */
  final class Entry {
    private final String description;
    private final Throwable origin;

    private Entry(String what) {
      description = what + " from " + Callers.place();
      origin = new Throwable(description);
    }

    void release() {
      synchronized (Ledger.this) {
        held.remove(this);
      }
    }

    @Override
    public String toString() {
      return description;
    }
  }

  synchronized Entry hold(String what) {
    Entry entry = new Entry(what);
    held.add(entry);
    return entry;
  }

  /** Records a misuse and returns the error for the caller to throw. */
  synchronized AssertionError misuse(String message) {
    AssertionError error = new AssertionError(message);
    misuses.add(error);
    return error;
  }

  synchronized void verifyNoMisuse() {
    if (!misuses.isEmpty()) {
      // A new error, because try-with-resources cannot add an exception to itself as suppressed.
      throw new AssertionError(misuses.get(0).getMessage(), misuses.get(0));
    }
  }

  synchronized void verifyClean() {
    verifyNoMisuse();
    if (held.isEmpty()) {
      return;
    }
    List<Entry> shown = held.stream().limit(SHOWN).toList();
    StringBuilder message =
        new StringBuilder(held.size() + (held.size() == 1 ? " leak:" : " leaks:"));
    shown.forEach(entry -> message.append("\n  ").append(entry));
    if (held.size() > SHOWN) {
      message.append("\n  and ").append(held.size() - SHOWN).append(" more");
    }
    AssertionError error = new AssertionError(message.toString());
    shown.forEach(entry -> error.addSuppressed(entry.origin));
    throw error;
  }
}
