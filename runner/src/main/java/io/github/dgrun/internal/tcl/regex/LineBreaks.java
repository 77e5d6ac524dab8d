package io.github.dgrun.internal.tcl.regex;

import java.util.OptionalInt;

/** Counts the line breaks that one match of a pattern can hold. */
final class LineBreaks {
  private static final int MANY = 1000;

  private LineBreaks() {}

  /** Empty if there is no limit, or if the match depends on text outside it. */
  static OptionalInt of(Node tree) {
    int count = count(tree);
    return count < MANY ? OptionalInt.of(count) : OptionalInt.empty();
  }

  private static int count(Node node) {
    int count = MANY;
    if (node instanceof Node.OneOf one) {
      count = one.set().contains('\n') ? 1 : 0;
    } else if (node instanceof Node.Capture capture) {
      count = count(capture.body());
    } else if (node instanceof Node.Sequence sequence) {
      count = sequence.parts().stream().mapToInt(LineBreaks::count).sum();
    } else if (node instanceof Node.Choice choice) {
      count = choice.branches().stream().mapToInt(LineBreaks::count).max().orElse(0);
    } else if (node instanceof Node.Repeat repeat) {
      count = count(repeat.body()) * repeat.quantifier().max().orElse(MANY);
    }
    return Math.min(count, MANY);
  }
}
