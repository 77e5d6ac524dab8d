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
import java.util.Set;
import java.util.TreeMap;

/** Brings a test's {@code dg-error} and {@code dg-warning} into line with its builds. */
final class MessageEdits {

  /** The place that a directive is about, and the set-ups in which it matches nothing. */
  private record Stale(String place, Set<Setup> setups) {}

  /** A message that is part of another comes after it, or its directive would take both. */
  private static final Comparator<UnexpectedMessage> ORDER =
      Comparator.comparingInt(
              (UnexpectedMessage one) -> one.line() > 0 ? one.line() : Integer.MAX_VALUE)
          .thenComparingInt(message -> -message.text().length());

  private final Setups setups;
  private final EditedSource edited;

  /** The test's, in the order of those in the edited text. */
  private final List<Directive> directives;

  /** The messages that need a directive, each with a pattern as its text. */
  private final Map<UnexpectedMessage, Set<Setup>> fresh = new LinkedHashMap<>();

  private final LastingMessages lasting = new LastingMessages();
  private final Map<Integer, Stale> stale = new TreeMap<>();

  /** For each name of a result, the set-ups that give it. */
  private final Map<String, Set<Setup>> names = new HashMap<>();

  MessageEdits(Setups setups, EditedSource edited, List<Directive> directives) {
    this.setups = setups;
    this.edited = edited;
    this.directives = directives;
  }

  void apply() {
    lasting.choose(this::want);
    stale.forEach(this::renew);
    fresh.entrySet().stream()
        .sorted(Map.Entry.comparingByKey(ORDER))
        .forEach(one -> add(one.getKey(), one.getValue()));
  }

  /** Notes that a set-up gave this message. */
  void want(UnexpectedMessage said, Literals literals, Setup setup) {
    want(
        new UnexpectedMessage(
            said.kind(), said.line(), said.elsewhere(), literals.pattern(said.text())),
        setup);
  }

  private void want(UnexpectedMessage wanted, Setup setup) {
    fresh.computeIfAbsent(wanted, key -> new LinkedHashSet<>()).add(setup);
  }

  /** Notes that the directive of this index matched nothing, unless that is known already. */
  boolean drop(int index, String place, Setup setup) {
    return stale
        .computeIfAbsent(index, key -> new Stale(place, new LinkedHashSet<>()))
        .setups()
        .add(setup);
  }

  /** Notes all that the judge found in one build. */
  void collect(Setup.Present setup) {
    MessageMismatches mismatches = MessageMismatches.of(setup.attempt());
    Literals literals = setup.attempt().literals();
    mismatches
        .unexpected(edited, literals, said -> lasting.add(said, setup))
        .forEach(said -> want(said, literals, setup));
    List<ExpectedMessage> staying = new ArrayList<>(setup.attempt().plan().expected().messages());
    for (ExpectedMessage message : mismatches.missing()) {
      if (message.kind() == Kind.ERROR || message.kind() == Kind.WARNING) {
        for (int index = 0; index < directives.size(); index++) {
          if (states(directives.get(index), message, setup) && drop(index, place(message), setup)) {
            break;
          }
        }
        staying.remove(message);
      }
    }
    staying.forEach(old -> users(old.kind(), place(old), old.comment()).add(setup));
  }

  private static String place(ExpectedMessage message) {
    return UnexpectedMessage.place(
        message.line().orElse(0),
        message.place() instanceof ExpectedMessage.InFile other ? other.describe() : "");
  }

  private static boolean states(Directive directive, ExpectedMessage message, Setup setup) {
    return directive.line() == message.directiveLine()
        && directive.name().equals(message.kind().directive())
        && directive.argument(0).equals(message.pattern())
        && directive.exact().equals(message.exact())
        && Setups.target(directive).map(setup::holds).orElse(true);
  }

  private Set<Setup> users(Kind kind, String place, String comment) {
    return names.computeIfAbsent(
        (kind == Kind.ERROR) + " " + place + " " + comment, key -> new HashSet<>());
  }

  /** Narrows a stale directive's selector, or rewrites it for a new message, or removes it. */
  private void renew(int index, Stale old) {
    Directive directive = directives.get(index);
    Directive slot = edited.directives().all().get(index);
    if (directive.exact().count().isPresent() || directive.exact().column().isPresent()) {
      throw new Refusal(
          "line "
              + directive.line()
              + " gives a -count or a -column, which only its author can change");
    }
    Optional<UnexpectedMessage> successor =
        fresh.entrySet().stream()
            .filter(
                one ->
                    one.getKey().place().equals(old.place()) && one.getValue().equals(old.setups()))
            .map(Map.Entry::getKey)
            .min(ORDER);
    if (!setups.others(directive, old.setups()).isEmpty()) {
      edited.select(slot, Setups.selectorIndex(slot), setups.without(directive, old.setups()));
    } else if (successor.isPresent()) {
      UnexpectedMessage message = successor.get();
      fresh.remove(message);
      users(message.kind(), message.place(), directive.argument(1)).addAll(old.setups());
      edited.change(slot, message.kind().directive(), message.words(directive.argument(1)));
    } else {
      edited.remove(slot);
    }
  }

  private void add(UnexpectedMessage message, Set<Setup> where) {
    // The comment is all that tells two results of one line apart.
    String comment = "";
    for (int n = 2;
        !Collections.disjoint(users(message.kind(), message.place(), comment), where);
        n++) {
      comment = "message " + n;
    }
    users(message.kind(), message.place(), comment).addAll(where);
    String name = message.kind().directive();
    String word = message.words(comment);
    if (message.line() > 0) {
      edited.addFor(message.line(), name, word, comment, setups.selector(where));
    } else {
      edited.addForOtherPlace(name, word, comment, setups.selector(where), message.elsewhere());
    }
  }
}
