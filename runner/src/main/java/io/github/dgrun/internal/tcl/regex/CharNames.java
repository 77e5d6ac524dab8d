package io.github.dgrun.internal.tcl.regex;

import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.util.HashMap;
import java.util.Map;

/** The POSIX names of characters, as in {@code [[.hyphen.]]}. */
final class CharNames {
  private static final Map<String, Character> NAMES = new HashMap<>();

  static {
    nameFrom(
        '\0',
        """
        NUL SOH STX ETX EOT ENQ ACK BEL/alert BS/backspace HT/tab LF/newline VT/vertical-tab
        FF/form-feed CR/carriage-return SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC
        IS4/FS IS3/GS IS2/RS IS1/US space exclamation-mark quotation-mark number-sign dollar-sign
        percent-sign ampersand apostrophe left-parenthesis right-parenthesis asterisk plus-sign
        comma hyphen/hyphen-minus period/full-stop slash/solidus zero one two three four five six
        seven eight nine colon semicolon less-than-sign equals-sign greater-than-sign
        question-mark commercial-at
        """);
    nameFrom(
        '[',
        """
        left-square-bracket backslash/reverse-solidus right-square-bracket
        circumflex/circumflex-accent underscore/low-line grave-accent
        """);
    nameFrom(
        '{',
        "left-brace/left-curly-bracket vertical-line right-brace/right-curly-bracket tilde DEL");
  }

  private CharNames() {}

  /** Names consecutive characters. A slash separates the names of one character. */
  private static void nameFrom(char first, String names) {
    char c = first;
    for (String synonyms : TclWords.list(names)) {
      for (String name : synonyms.split("/", -1)) {
        NAMES.put(name, c);
      }
      c++;
    }
  }

  static char lookUp(String name) {
    if (name.length() == 1) {
      return name.charAt(0);
    }
    Character named = NAMES.get(name);
    if (named == null) {
      throw new TclSyntaxException("\"" + name + "\" in brackets is not the name of a character");
    }
    return named;
  }
}
