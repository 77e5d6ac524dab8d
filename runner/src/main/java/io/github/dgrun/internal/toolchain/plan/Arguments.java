package io.github.dgrun.internal.toolchain.plan;

import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.Selector;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import java.util.Optional;
import java.util.regex.Pattern;

/** The kinds of argument that several directives take. */
public final class Arguments {
  private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");
  private static final Pattern WHOLE_NUMBER = Pattern.compile("\\d{1,9}");
  private static final Pattern DECIMAL = Pattern.compile("\\d{1,6}(\\.\\d*)?|\\.\\d+");

  private Arguments() {}

  /** What to expect of the directive here, or nothing where it does not apply. */
  public static Optional<Expect> select(Selector selector, Conditions conditions) {
    selector.xfail().stream()
        .flatMap(Conditions::names)
        .forEach(name -> conditions.known(name, "effective target"));
    if (!selector.target().map(conditions::hold).orElse(true)) {
      return Optional.empty();
    }
    return Optional.of(
        selector.xfail().map(conditions::hold).orElse(false) ? Expect.FAIL : Expect.PASS);
  }

  public static boolean isName(String text) {
    return NAME.matcher(text).matches();
  }

  public static String pattern(String pattern) {
    try {
      TclRegex.compile(pattern);
      return pattern;
    } catch (TclSyntaxException e) {
      throw new BadTestException(
          "bad pattern \"" + Text.abridged(pattern) + "\": " + e.getMessage());
    }
  }

  /** The pattern with Tcl's option {@code n}, so that {@code .*} stays within a line. */
  public static String linePattern(String pattern) {
    pattern(pattern);
    return pattern.startsWith("***")
        ? pattern
        : pattern.replaceFirst("^(?:\\(\\?([a-z]+)\\))?", "(?n$1)");
  }

  public static int wholeNumber(String text) {
    if (!WHOLE_NUMBER.matcher(text.strip()).matches()) {
      throw new BadTestException("\"" + text + "\" is not a whole number");
    }
    return Integer.parseInt(text.strip());
  }

  public static double positiveNumber(String text) {
    if (!DECIMAL.matcher(text.strip()).matches() || Double.parseDouble(text) == 0) {
      throw new BadTestException("\"" + text + "\" is not a number above 0 and below a million");
    }
    return Double.parseDouble(text);
  }

  /** Runs a step, and places any mistake at the directive's line. */
  public static void at(int line, Runnable step) {
    try {
      step.run();
    } catch (BadTestException e) {
      throw e.at(line);
    } catch (TclSyntaxException e) {
      throw new BadTestException(line, String.valueOf(e.getMessage()));
    }
  }
}
