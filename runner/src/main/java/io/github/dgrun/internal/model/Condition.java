package io.github.dgrun.internal.model;

import java.util.List;

/** A question about the target. */
public sealed interface Condition {
  /** The empty conjunction. */
  @SuppressWarnings("ClassInitializationDeadlock") // No default method, so All does not need this.
  Condition ALWAYS = new All(List.of());

  /** The target's triplet matches a glob. */
  record Triplet(String glob) implements Condition {}

  /** Tests run on the machine that builds them. */
  record Native() implements Condition {}

  /** An effective target: the profile's requirement of this name holds. */
  record Has(String name) implements Condition {}

  /** Each glob of one of the sets matches one of the test's options. */
  record Options(List<List<String>> sets) implements Condition {}

  /** The operand does not hold. */
  record Not(Condition operand) implements Condition {}

  /** Every operand holds. */
  record All(List<Condition> operands) implements Condition {}

  /** At least one operand holds. */
  record Any(List<Condition> operands) implements Condition {}
}
