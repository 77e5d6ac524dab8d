package io.github.dgrun.internal.plan;

import io.github.dgrun.internal.model.DirectiveKind;
import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.ExpectedMessage;
import java.util.List;
import java.util.Optional;

/**
 * What must happen to a test.
 *
 * @param aliases the names that {@code #line} gives the test's file
 * @param prunes patterns for lines of compiler output that are not excess errors
 * @param build from {@code dg-xfail-if}; as in DejaGnu, it falls on the build's first result
 * @param excess from {@code dg-excess-errors}
 * @param suffix follows each result's name
 */
public record Expectations(
    List<ExpectedMessage> messages,
    List<String> aliases,
    List<String> prunes,
    Expect build,
    Expect excess,
    Expect execution,
    Ending ending,
    Optional<ExpectedOutput> output,
    String suffix) {

  /** A test that checks one note means to check them all. */
  public boolean checksNotes() {
    return messages.stream().anyMatch(message -> message.kind() == DirectiveKind.NOTE);
  }

  /** How the test must end. */
  public enum Ending {
    /** It builds, and a program exits with status 0. */
    SUCCESS,
    /** The program exits with another status: {@code dg-shouldfail}. */
    PROGRAM_FAILS,
    /** It fails to build or to run: a negative test that does not say how. */
    ANYTHING_FAILS,
    /** Unknown, because a test that links or runs is only being compiled. */
    NOT_REACHED,
    /** A negative test that does not say how, and that is only being compiled. */
    ANYTHING_MAY_FAIL
  }

  /** The joined patterns of {@code dg-output}, and the line of the first. */
  public record ExpectedOutput(String pattern, Expect expect, int line) {}
}
