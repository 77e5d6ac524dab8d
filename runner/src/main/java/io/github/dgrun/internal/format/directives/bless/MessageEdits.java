package io.github.dgrun.internal.format.directives.bless;

import io.github.dgrun.internal.format.directives.plan.Directive;
import io.github.dgrun.internal.model.ExpectedMessage;
import io.github.dgrun.internal.model.ExpectedMessage.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Brings a test's {@code dg-error} and {@code dg-warning} into line with its builds. */
final class MessageEdits {
  /** What a new directive would say. */
  private record Wanted(Kind kind, OptionalInt line, String elsewhere, String pattern) {
    String place() {
      return elsewhere.isEmpty() ? line.toString() : elsewhere;
    }
  }

  /** What a directive that matches nothing says, and for whom. */
  private record Stale(String place, Set<Setup> setups) {}

  /** A message that is part of another comes after it, or its directive would take both. */
  private static final Comparator<Wanted> ORDER =
      Comparator.comparingInt((Wanted message) -> message.line().orElse(Integer.MAX_VALUE))
          .thenComparingInt(message -> -message.pattern().length());

  private final Setups setups;
  private final EditedSource edited;

  /** The test's, in the order of those in the edited text. */
  private final List<Directive> directives;

  private final Map<Wanted, Set<Setup>> fresh = new LinkedHashMap<>();
  private final Map<Integer, Stale> stale = new TreeMap<>();

  /** For each result's name, those who have such a result. */
  private final Map<String, Set<Setup>> names = new HashMap<>();

  MessageEdits(Setups setups, EditedSource edited, List<Directive> directives) {
    this.setups = setups;
    this.edited = edited;
    this.directives = directives;
  }

  void apply() {
    setups.present().forEach(this::collect);
    stale.forEach(this::renew);
    fresh.entrySet().stream()
        .sorted(Map.Entry.comparingByKey(ORDER))
        .forEach(one -> add(one.getKey(), one.getValue()));
  }

  private void collect(Setup.Present setup) {
    MessageMismatches mismatches = MessageMismatches.of(setup.attempt());
    Literals literals = setup.attempt().literals();
    for (UnexpectedMessage message : mismatches.unexpected(edited)) {
      Wanted wanted =
          new Wanted(
              message.kind(),
              message.line(),
              message.elsewhere(),
              literals.pattern(message.text()));
      fresh.computeIfAbsent(wanted, key -> new LinkedHashSet<>()).add(setup);
    }
    List<ExpectedMessage> staying = new ArrayList<>(setup.attempt().plan().expected().messages());
    for (ExpectedMessage message : mismatches.missing()) {
      if (message.kind() == Kind.ERROR || message.kind() == Kind.WARNING) {
        IntStream.range(0, directives.size())
            .filter(index -> states(directives.get(index), message, setup))
            .filter(
                index -> !stale.containsKey(index) || !stale.get(index).setups().contains(setup))
            .findFirst()
            .ifPresent(
                index ->
                    stale
                        .computeIfAbsent(
                            index, key -> new Stale(place(message), new LinkedHashSet<>()))
                        .setups()
                        .add(setup));
        staying.remove(message);
      }
    }
    staying.forEach(old -> users(old.kind(), place(old), old.comment()).add(setup));
  }

  private static String place(ExpectedMessage message) {
    return message.place() instanceof ExpectedMessage.InFile other
        ? other.describe()
        : message.line().toString();
  }

  private static boolean states(Directive directive, ExpectedMessage message, Setup setup) {
    return directive.line() == message.directiveLine()
        && directive.name().equals(message.kind().directive())
        && directive.argument(0).equals(message.pattern())
        && Setups.target(directive).map(setup::holds).orElse(true);
  }

  private Set<Setup> users(Kind kind, String place, String comment) {
    return names.computeIfAbsent(
        (kind == Kind.ERROR) + " " + place + " " + comment, key -> new HashSet<>());
  }

  /**
   * Leaves a stale directive to those it is true for, or rewrites it for a new message, or removes
   * it.
   */
  private void renew(int index, Stale old) {
    Directive directive = directives.get(index);
    Directive slot = edited.directives().all().get(index);
    Optional<Wanted> successor =
        fresh.entrySet().stream()
            .filter(
                one ->
                    one.getKey().place().equals(old.place()) && one.getValue().equals(old.setups()))
            .map(Map.Entry::getKey)
            .min(ORDER);
    if (!setups.others(directive, old.setups()).isEmpty()) {
      edited.select(slot, Setups.selectorIndex(slot), setups.without(directive, old.setups()));
    } else if (successor.isPresent()) {
      Wanted message = successor.get();
      fresh.remove(message);
      users(message.kind(), message.place(), directive.argument(1)).addAll(old.setups());
      edited.change(slot, message.kind().directive(), Literals.word(message.pattern()));
    } else {
      edited.remove(slot);
    }
  }

  private void add(Wanted message, Set<Setup> where) {
    // The comment is all that tells two results of one line apart.
    String comment = "";
    for (int n = 2;
        !Collections.disjoint(users(message.kind(), message.place(), comment), where);
        n++) {
      comment = "message " + n;
    }
    users(message.kind(), message.place(), comment).addAll(where);
    String name = message.kind().directive();
    String word = Literals.word(message.pattern());
    if (message.line().isPresent()) {
      edited.addFor(message.line().getAsInt(), name, word, comment, setups.selector(where));
    } else {
      edited.addForOtherPlace(name, word, comment, setups.selector(where), message.elsewhere());
    }
  }
}
