package io.github.dgrun.internal.toolchain.plan;

import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Spelling;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Exit;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * From {@code dg-exit}: the one way in which the program must end.
 *
 * @param word a status, a signal's name, or an exception's class with or without its package
 */
public record ExpectedExit(Exit.Cause cause, String word, int line) {
  /** Those of POSIX that end a program. */
  public static final List<String> SIGNALS =
      Stream.of(
              "ABRT ALRM BUS FPE HUP ILL INT KILL PIPE PROF QUIT SEGV SYS TERM TRAP USR1 USR2 VTALRM XCPU XFSZ"
                  .split(" "))
          .map(name -> "SIG" + name)
          .toList();

  private static final int HIGHEST_STATUS = 255;
  private static final Pattern CLASS =
      Pattern.compile("(?:[\\p{L}_][\\p{L}\\w$]*+\\.)*+[\\p{L}_][\\p{L}\\w$]*+");

  public static ExpectedExit parse(String word, Language language, int line) {
    boolean nativeCode = language.has(Language.Trait.NATIVE);
    if (word.matches("0|[1-9]\\d{0,2}") && Integer.parseInt(word) <= HIGHEST_STATUS) {
      return new ExpectedExit(Exit.Cause.EXIT, word, line);
    } else if (nativeCode && SIGNALS.contains(word)) {
      return new ExpectedExit(Exit.Cause.SIGNAL, word, line);
    } else if (!nativeCode && !SIGNALS.contains(word) && CLASS.matcher(word).matches()) {
      return new ExpectedExit(Exit.Cause.EXCEPTION, word, line);
    }
    throw new BadTestException(
        "dg-exit takes a status from 0 to 255, or %s, not \"%s\"%s"
            .formatted(
                nativeCode ? "a signal such as SIGABRT" : "an exception's class",
                Text.abridged(word),
                nativeCode ? Spelling.suggestion(word, SIGNALS) : ""));
  }

  public boolean isSuccess() {
    return word.equals("0");
  }

  /** Whether a bare status cannot show it, since a shell and a JVM give 128 + N for signal N. */
  public boolean isAmbiguous() {
    return cause == Exit.Cause.SIGNAL
        || (cause == Exit.Cause.EXIT && new Exit.Status(Integer.parseInt(word)).signalled());
  }

  /** Whether this may be the end that is asked for, or its look-alike. */
  public boolean isLeftOpenBy(Exit exit) {
    return isAmbiguous()
        && exit instanceof Exit.Status status
        && status.signalled()
        && status.cause() == Exit.Cause.UNKNOWN;
  }

  public boolean isMetBy(Exit exit) {
    if (!(exit instanceof Exit.Status status)) {
      return false;
    }
    boolean plain = status.cause() == Exit.Cause.UNKNOWN && !status.signalled();
    return switch (cause) {
      case SIGNAL -> status.cause() == cause && status.name().equals(word);
      case EXCEPTION -> status.cause() == cause && status.code() == 1 && names(status.name());
      default -> (plain || status.cause() == cause) && word.equals("" + status.code());
    };
  }

  private boolean names(String thrown) {
    return !thrown.contains(" ")
        && ("." + thrown.replace('$', '.')).endsWith("." + word.replace('$', '.'));
  }

  /** What the program is to do, such as "throw IOException". */
  public String describe() {
    return switch (cause) {
      case SIGNAL -> "be ended by " + word;
      case EXCEPTION -> "throw " + word;
      default -> "exit with status " + word;
    };
  }
}
