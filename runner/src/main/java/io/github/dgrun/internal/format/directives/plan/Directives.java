package io.github.dgrun.internal.format.directives.plan;

import io.github.dgrun.internal.toolchain.plan.CaseLines;
import java.util.List;

/**
 * All that a test's comments say.
 *
 * @param malformed directives that cannot be understood
 * @param ignored text that looks like a directive but that DejaGnu would pass over, or that is in
 *     no comment
 * @param quoted text in a literal that would be a directive in a comment
 */
public record Directives(
    List<Directive> all, List<Problem> malformed, List<Problem> ignored, List<Problem> quoted) {
  /** A mistake at a line. */
  public record Problem(int line, String text) {}

  public List<Directive> of(DirectiveKind kind) {
    return all.stream().filter(directive -> directive.kind().equals(kind)).toList();
  }

  /** Without those of the file's other cases. */
  public Directives seenBy(CaseLines lines) {
    return new Directives(
        all.stream().filter(one -> !lines.hides(one.line())).toList(), malformed, ignored, quoted);
  }

  /** Whether the test says how it is to fail, on this target or another. */
  public boolean stateFailure() {
    return all.stream().anyMatch(directive -> directive.kind().statesFailure(directive));
  }

  /** A source that only expects messages is a part of the test that names it. */
  public boolean makeATest() {
    return !malformed.isEmpty()
        || !ignored.isEmpty()
        || all.stream()
            .map(Directive::kind)
            .anyMatch(kind -> !(kind instanceof MessageDirective) && kind != OutcomeDirective.LINE);
  }

  public boolean isEmpty() {
    return all.isEmpty() && malformed.isEmpty() && ignored.isEmpty();
  }
}
