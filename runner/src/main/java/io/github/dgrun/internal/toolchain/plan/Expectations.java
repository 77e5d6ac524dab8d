package io.github.dgrun.internal.toolchain.plan;

import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.ExpectedMessage;
import io.github.dgrun.internal.model.GoldenFile;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.support.process.Finished;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What must happen to a test.
 *
 * @param aliases the names that {@code #line} gives the test's file
 * @param prunes patterns for lines of compiler output that are not excess errors
 * @param build from {@code dg-xfail-if}; as in DejaGnu, it falls on the build's first result
 * @param excess from {@code dg-excess-errors}
 * @param checks further results, which any directive may add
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
    Optional<ExpectedExit> exit,
    Optional<ExpectedOutput> output,
    List<Golden> goldens,
    List<Golden.Replacement> replacements,
    TextChecks textChecks,
    List<Check> checks,
    String suffix) {

  /** As {@code prunes}, it leaves the compiler's status to decide. */
  public static final List<String> ANY_MESSAGE = List.of(".");

  /** A test that checks one note means to check them all. */
  public boolean checksNotes() {
    return messages.stream().anyMatch(message -> message.kind() == ExpectedMessage.Kind.NOTE);
  }

  public boolean checksColumns() {
    return messages.stream().anyMatch(message -> message.exact().column().isPresent());
  }

  public Optional<Golden> golden(GoldenFile.Kind kind) {
    return goldens.stream().filter(golden -> golden.file().kind() == kind).findFirst();
  }

  /** Whether anything is held against the program's output, so that all of it must be kept. */
  public boolean readsOutput() {
    return output.isPresent()
        || !textChecks.isEmpty()
        || golden(GoldenFile.Kind.OUTPUT).isPresent();
  }

  /** How the test must end. */
  public enum Ending {
    /** It builds, and a program exits with status 0. */
    SUCCESS,
    /** The program exits with another status: {@code dg-shouldfail}, {@code dg-exit}. */
    PROGRAM_FAILS,
    /** It fails to build or to run: a negative test that does not say how. */
    ANYTHING_FAILS,
    /** Unknown, because a test that links or runs is only being compiled. */
    NOT_REACHED,
    /** A negative test that does not say how, and that is only being compiled. */
    ANYTHING_MAY_FAIL
  }

  /** The joined patterns of {@code dg-output}, the line of the first, and each by itself. */
  public record ExpectedOutput(
      String pattern, Expect expect, int line, List<ExpectedOutput> parts) {
    /** The line of the directive that has this index of the joined pattern. */
    public int lineAt(int index) {
      int end = 0;
      for (ExpectedOutput part : parts) {
        end += part.pattern.length();
        if (index < end) {
          return part.line;
        }
      }
      return line;
    }

    public static Optional<ExpectedOutput> join(List<ExpectedOutput> parts) {
      String pattern = parts.stream().map(part -> part.pattern).collect(Collectors.joining());
      boolean known = parts.stream().anyMatch(part -> part.expect == Expect.FAIL);
      Expect expect = known ? Expect.FAIL : Expect.PASS;
      return parts.stream()
          .findFirst()
          .map(one -> new ExpectedOutput(pattern, expect, one.line, List.copyOf(parts)));
    }
  }

  /** One more thing that must hold. It reads no file, since the cache would not know of that. */
  public interface Check {
    /** What follows the test's label in the result's name. */
    String name();

    Expect expect();

    /** Why it does not hold, given the build and the run, if there was one. */
    Optional<Reason> failure(Finished compiler, Optional<Finished> program);
  }

  /** Whether the test could be green for any failure of its build. */
  public boolean acceptsAnyBuildFailure() {
    return ending == Ending.ANYTHING_FAILS
        || ending == Ending.ANYTHING_MAY_FAIL
        || excess == Expect.FAIL
        || build == Expect.FAIL;
  }
}
