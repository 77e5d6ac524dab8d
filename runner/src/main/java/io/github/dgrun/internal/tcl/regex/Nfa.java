package io.github.dgrun.internal.tcl.regex;

import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** A pattern as a graph of numbered steps. It does not change once built. */
final class Nfa {
  private static final int MAX_SIZE = 1_000_000;

  /** An {@link Alphabet} can grow with the square of this. */
  private static final int MAX_SETS = 5_000;

  private static final int ACCEPT = 0;

  enum Direction {
    FORWARD,
    BACKWARD
  }

  sealed interface Step {}

  record Accept() implements Step {}

  /** Takes one character of a set, given by its index in {@link #sets()}. */
  record Consume(int set, int next) implements Step {}

  record Fork(int first, int second) implements Step {}

  record Check(Anchor anchor, int next) implements Step {}

  /** Goes on if the steps from {@code body} accept here, or with {@code negated} if they do not. */
  record Look(int body, boolean negated, int next) implements Step {}

  /** Notes the position. The groups that are referred to have two slots each: start and end. */
  record Save(int slot, int next) implements Step {}

  /** Empties the slots from {@code from} up to but not including {@code to}. */
  record Forget(int from, int to, int next) implements Step {}

  /** Goes on if the slot is filled. */
  record Require(int slot, int next) implements Step {}

  /** Takes again the text between the positions in {@code slot} and the slot after it. */
  record Recall(int slot, boolean ignoreCase, int next) implements Step {}

  private final List<Step> steps = new ArrayList<>();
  private final List<CharSet> sets = new ArrayList<>();
  private final List<Integer> referencedGroups;
  private final int entry;

  /** Only a forward automaton may be asked to follow back references. */
  Nfa(RegexParser.Parsed pattern, Direction direction) {
    referencedGroups = pattern.referencedGroups();
    steps.add(new Accept());
    entry = new Builder().build(pattern.tree(), direction, ACCEPT);
  }

  int entry() {
    return entry;
  }

  Step step(int index) {
    return steps.get(index);
  }

  List<CharSet> sets() {
    return sets;
  }

  int slotCount() {
    return 2 * referencedGroups.size();
  }

  /** Builds from the end, so that each step knows its successor when it is made. */
  private final class Builder {
    private final Map<CharSet, Integer> setIndexes = new HashMap<>();

    /** Spares the copies in a repeat from hashing one large set again and again. */
    private final IdentityHashMap<CharSet, Integer> seenSets = new IdentityHashMap<>();

    private int work;

    int build(Node node, Direction direction, int next) {
      countWork();
      if (node instanceof Node.OneOf one) {
        return add(new Consume(indexOf(one.set()), next));
      }
      if (node instanceof Node.Sequence sequence) {
        List<Node> parts = sequence.parts();
        int start = next;
        for (int i = 0; i < parts.size(); i++) {
          int part = direction == Direction.FORWARD ? parts.size() - 1 - i : i;
          start = build(parts.get(part), direction, start);
        }
        return start;
      }
      if (node instanceof Node.Choice choice) {
        int start = build(choice.branches().get(0), direction, next);
        for (Node branch : choice.branches().subList(1, choice.branches().size())) {
          start = add(new Fork(start, build(branch, direction, next)));
        }
        return start;
      }
      if (node instanceof Node.Repeat repeat) {
        return guard(repeat, repeat(repeat, direction, next));
      }
      if (node instanceof Node.At at) {
        return add(new Check(at.anchor(), next));
      }
      if (node instanceof Node.Lookahead look) {
        return add(new Look(build(look.body(), Direction.FORWARD, ACCEPT), look.negated(), next));
      }
      if (node instanceof Node.BackReference reference) {
        return add(new Recall(2 * rank(reference.group()), reference.ignoreCase(), next));
      }
      Node.Capture capture = (Node.Capture) node;
      int slot = 2 * rank(capture.group());
      if (slot < 0) {
        return build(capture.body(), direction, next);
      }
      int end = add(new Save(slot + 1, next));
      return add(new Save(slot, build(capture.body(), direction, end)));
    }

    private int rank(int group) {
      return Collections.binarySearch(referencedGroups, group);
    }

    private int repeat(Node.Repeat repeat, Direction direction, int next) {
      Node.Quantifier quantifier = repeat.quantifier();
      int required = quantifier.min();
      int start = next;
      if (quantifier.max().isPresent()) {
        for (int i = required; i < quantifier.max().getAsInt(); i++) {
          start = add(new Fork(round(repeat.body(), direction, start), next));
        }
      } else {
        int loop = add(new Fork(next, next));
        int body = round(repeat.body(), direction, loop);
        steps.set(loop, new Fork(body, next));
        // The loop's body doubles as the last required round.
        start = required == 0 ? loop : body;
        required--;
      }
      for (int i = 0; i < required; i++) {
        start = round(repeat.body(), direction, start);
      }
      return start;
    }

    /** In Tcl even an optional back reference fails if its group took no part in the match. */
    private int guard(Node.Repeat repeat, int start) {
      return repeat.body() instanceof Node.BackReference reference && !repeat.quantifier().isZero()
          ? add(new Require(2 * rank(reference.group()), start))
          : start;
    }

    /** One round of a repeat, which forgets what the round before it captured. */
    private int round(Node body, Direction direction, int next) {
      int firstStep = steps.size();
      int start = build(body, direction, next);
      int from = slotCount();
      int to = 0;
      for (int i = firstStep; slotCount() > 0 && i < steps.size(); i++) {
        if (steps.get(i) instanceof Save save) {
          from = Math.min(from, save.slot());
          to = Math.max(to, save.slot() + 1);
        }
      }
      return from < to ? add(new Forget(from, to, start)) : start;
    }

    private int indexOf(CharSet set) {
      return seenSets.computeIfAbsent(set, same -> setIndexes.computeIfAbsent(same, this::addSet));
    }

    private int addSet(CharSet set) {
      if (sets.size() == MAX_SETS) {
        throw new TclSyntaxException(
            "the pattern has more than " + MAX_SETS + " different characters and sets");
      }
      sets.add(set);
      return sets.size() - 1;
    }

    private int add(Step step) {
      countWork();
      steps.add(step);
      return steps.size() - 1;
    }

    /** Nodes count as well as steps, because repeats of an empty group make no steps. */
    private void countWork() {
      if (++work > MAX_SIZE) {
        throw new TclSyntaxException("the pattern is too large once its bounds are multiplied out");
      }
    }
  }
}
