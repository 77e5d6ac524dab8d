package io.github.dgrun.internal.format.directives.bless;

import io.github.dgrun.internal.model.Exact;
import io.github.dgrun.internal.model.ExpectedMessage.Kind;

/**
 * A line of the compiler's that no directive expects.
 *
 * @param line the line of the test that it points at; 0, as in a directive, if there is none
 * @param elsewhere {@code FILE:LINE} if it points into an additional or a generated source
 */
record UnexpectedMessage(Kind kind, int line, String elsewhere, String text, Exact exact) {
  UnexpectedMessage(Kind kind, int line, String elsewhere, String text) {
    this(kind, line, elsewhere, text, Exact.NONE);
  }

  /** Its directive's flags and pattern, where the text is a pattern and this comment follows. */
  String words(String comment) {
    return Literals.words(exact, text, comment);
  }

  /** A text that is equal for two messages, or directives, just if they are about one place. */
  static String place(int line, String elsewhere) {
    return elsewhere.isEmpty() ? Integer.toString(line) : elsewhere;
  }

  String place() {
    return place(line, elsewhere);
  }
}
