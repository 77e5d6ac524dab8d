package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.tcl.regex.MatchLimitException;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import io.github.dgrun.internal.toolchain.plan.Plan;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;

/** Keeps what goes wrong with one test from ending the run. */
public final class Faults {
  private Faults() {}

  /** The work's value; or, if only this test is affected, the value for its being invalid. */
  public static <T> T contain(
      TestCase test, Supplier<T> work, Function<Plan.Invalid, T> otherwise) {
    try {
      return work.get();
    } catch (CannotRunException | CancellationException e) {
      throw e;
    } catch (BadTestException e) {
      return otherwise.apply(Plan.Invalid.of(test, e));
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      return otherwise.apply(new Plan.Invalid(test, OptionalInt.empty(), describe(e)));
    }
  }

  public static String describe(Throwable fault) {
    if (fault instanceof MatchLimitException || fault instanceof TclSyntaxException) {
      return String.valueOf(fault.getMessage());
    } else if (fault instanceof OutOfMemoryError) {
      return "dgrun ran out of memory; give it a larger heap with -Xmx";
    }
    StackTraceElement[] trace = fault.getStackTrace();
    return "a fault in dgrun: " + fault + (trace.length == 0 ? "" : " at " + trace[0]);
  }
}
