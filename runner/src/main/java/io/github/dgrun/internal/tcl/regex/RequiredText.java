package io.github.dgrun.internal.tcl.regex;

/** Finds text that every match contains, so that {@code indexOf} can rule out most searches. */
final class RequiredText {
  /** A search can take the product of the two lengths, and cannot be interrupted. */
  private static final int MAX_LENGTH = 200;

  private final StringBuilder run = new StringBuilder();
  private String longest = "";

  private RequiredText() {}

  /** May be empty. */
  static String of(Node tree) {
    RequiredText finder = new RequiredText();
    finder.visit(tree);
    finder.endRun();
    return finder.longest;
  }

  private void visit(Node node) {
    if (node instanceof Node.OneOf one
        && one.set() instanceof CharSet.Range range
        && range.first() == range.last()) {
      run.append(range.first());
    } else if (node instanceof Node.Sequence sequence) {
      sequence.parts().forEach(this::visit);
    } else if (node instanceof Node.Capture capture) {
      visit(capture.body());
    } else {
      endRun();
      if (node instanceof Node.Repeat repeat && repeat.quantifier().min() > 0) {
        visit(repeat.body());
        endRun();
      }
    }
  }

  private void endRun() {
    if (run.length() > longest.length()) {
      longest = run.substring(0, Math.min(run.length(), MAX_LENGTH));
    }
    run.setLength(0);
  }
}
