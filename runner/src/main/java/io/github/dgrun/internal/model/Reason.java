package io.github.dgrun.internal.model;

import io.github.dgrun.internal.support.process.Exit;
import java.util.List;
import java.util.OptionalInt;

/**
 * Why a result is what it is. Long texts are already cut to a head and a tail. A reason that no
 * code looks into is just an {@link Explanation}.
 */
public interface Reason {
  /** The check held. */
  record Held() implements Reason {}

  /** The test does not apply; tests with the same text are counted together. */
  record Skipped(String why) implements Reason {}

  /** The test, or the harness on its behalf, could not do what was asked. */
  record NotJudged(OptionalInt line, String cause) implements Reason {}

  /**
   * An expected message is absent; {@code nearby} is what the compiler said in its place, and
   * {@code difference} how the nearest message falls short.
   */
  record MessageMissing(ExpectedMessage expected, List<String> nearby, String difference)
      implements Reason {}

  /** The compiler said things that no directive accounts for. */
  record ExcessMessages(String text) implements Reason {}

  /** The program did not end as it should. */
  record WrongExit(Exit exit, String output) implements Reason {}

  /**
   * The program's output does not match, from this line's {@code dg-output} on, as {@code stop}
   * tells.
   */
  record WrongOutput(int line, String pattern, String output, String stop) implements Reason {}

  /**
   * A golden file is missing, or holds other text.
   *
   * @param actual all that it would have to hold, for blessing
   */
  record NotGolden(int line, GoldenFile file, boolean exists, String diff, String actual)
      implements Reason {}

  /** Something other than the judge, such as Tcl code, gave the verdict with these words. */
  record Stated(String text) implements Reason {}
}
