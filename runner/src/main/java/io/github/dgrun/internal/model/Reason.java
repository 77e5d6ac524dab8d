package io.github.dgrun.internal.model;

import io.github.dgrun.internal.support.process.Exit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Why a result is what it is. Long texts are already cut to a head and a tail. */
public interface Reason {
  /** The check held. */
  record Held() implements Reason {}

  /** The test does not apply; tests with the same text are counted together. */
  record Skipped(String why) implements Reason {}

  /** The test, or the harness on its behalf, could not do what was asked. */
  record NotJudged(OptionalInt line, String cause) implements Reason {}

  /** An expected message is absent; {@code nearby} is what the compiler said in its place. */
  record MessageMissing(ExpectedMessage expected, List<String> nearby) implements Reason {}

  /** A forbidden message is there. */
  record MessageSeen(ExpectedMessage forbidden, String text) implements Reason {}

  /** The compiler said things that no directive accounts for. */
  record ExcessMessages(String text) implements Reason {}

  /** The compiler crashed, hung, or failed without a word. */
  record CompilerFault(String what, String output) implements Reason {}

  /** The build made nothing to run. */
  record NoProgram() implements Reason {}

  /** The program did not end as it should. */
  record WrongExit(Exit exit, String output) implements Reason {}

  /** A sanitizer reported what the test does not expect, starting with this line. */
  record SanitizerReport(String finding, String output) implements Reason {}

  /** A negative test was built, and run if it asks for that, without failing. */
  record NotRejected() implements Reason {}

  /** The program's output does not match. The match stops in the line's {@code dg-output}. */
  record WrongOutput(int line, String pattern, String output, Optional<Stop> stop)
      implements Reason {}

  /** Where in the output a match stopped, with what follows in the pattern and in the output. */
  record Stop(int line, int column, String wanted, String found) {}

  /**
   * A golden file is missing, or holds other text.
   *
   * @param actual all that it would have to hold, for blessing
   */
  record NotGolden(int line, GoldenFile file, boolean exists, String diff, String actual)
      implements Reason {}

  /** A scan found its pattern this many times, which is not what it wants. */
  record WrongCount(Scan scan, int found) implements Reason {}

  /** Something other than the judge, such as Tcl code, gave the verdict with these words. */
  record Stated(String text) implements Reason {}
}
