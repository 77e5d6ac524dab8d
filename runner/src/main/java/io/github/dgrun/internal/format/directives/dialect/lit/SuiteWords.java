package io.github.dgrun.internal.format.directives.dialect.lit;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.ShellWords;
import java.util.List;

/** Splits the flags that a test gives. */
final class SuiteWords {

  private SuiteWords() {}

  /** As a shell would, but that a mistake is only this test's. */
  static List<String> split(String text) {
    try {
      return ShellWords.split(text);
    } catch (CannotRunException e) {
      throw new BadTestException(String.valueOf(e.getMessage()));
    }
  }
}
