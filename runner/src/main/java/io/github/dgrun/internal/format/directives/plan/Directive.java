package io.github.dgrun.internal.format.directives.plan;

import io.github.dgrun.internal.model.Exact;
import io.github.dgrun.internal.model.Selector;
import io.github.dgrun.internal.model.Selectors;
import java.util.List;

/**
 * A well-formed directive, such as {@code { dg-do run }}.
 *
 * @param start the index of its opening brace in its line
 * @param end the index after its closing brace
 * @param exact from the flags of a directive about a message, which are not among its arguments
 */
public record Directive(
    DirectiveKind kind,
    String name,
    List<String> arguments,
    int line,
    int start,
    int end,
    Exact exact) {
  public Directive(
      DirectiveKind kind, String name, List<String> arguments, int line, int start, int end) {
    this(kind, name, arguments, line, start, end, Exact.NONE);
  }

  /** The argument, or the empty string if there are fewer. */
  public String argument(int index) {
    return index < arguments.size() ? arguments.get(index) : "";
  }

  public Directive withArguments(List<String> others) {
    return new Directive(kind, name, others, line, start, end, exact);
  }

  public boolean has(int index) {
    return index < arguments.size();
  }

  /** The selector at this place; an absent one applies everywhere. */
  public Selector selector(int index) {
    return has(index) ? Selectors.selector(argument(index)) : Selector.ABSENT;
  }
}
