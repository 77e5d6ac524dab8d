package io.github.dgrun.testlib.contract;

import java.util.List;
import java.util.Optional;

/**
 * A known failure. What it names is left out, so that the rest can run.
 *
 * @param name a check, a method, or {@code CHECK: METHOD}
 */
record Waiver(String name, String reason) {
  /** What a failure suggests. A method that only fails when something throws stays in the rest. */
  static String nameFor(Kind.Check check, Operation operation) {
    return check.injects() ? check.name() + ": " + operation.name() : operation.name();
  }

  /** The check without what is waived; empty if nothing is left of it. */
  Optional<Kind.Check> applyTo(Kind.Check check) {
    List<Operation> focus = kept(check, check.focus());
    if (name.equals(check.name()) || focus.isEmpty()) {
      return Optional.empty();
    }
    // No background step is made to throw.
    List<Operation> background =
        check.injects() && name.startsWith(check.name())
            ? check.background()
            : kept(check, check.background());
    return Optional.of(
        new Kind.Check(
            check.name(), focus, background.isEmpty() ? focus : background, check.injects()));
  }

  boolean touches(Kind.Check check) {
    return !applyTo(check).equals(Optional.of(check));
  }

  private List<Operation> kept(Kind.Check check, List<Operation> operations) {
    return operations.stream()
        .filter(one -> !name.equals(one.name()) && !name.equals(check.name() + ": " + one.name()))
        .toList();
  }
}
