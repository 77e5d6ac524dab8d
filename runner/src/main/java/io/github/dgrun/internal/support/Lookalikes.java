package io.github.dgrun.internal.support;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Characters that come with text pasted from a page, and that pass for ASCII or for nothing. */
public final class Lookalikes {
  private static final String BLANKS = "[\\p{Zs}\\p{Cf}&&[^ ]]";
  private static final Pattern BLANK = Pattern.compile(BLANKS);
  private static final Pattern ANY = Pattern.compile(BLANKS + "|[\\u2018\\u2019\\u201c\\u201d]");

  private Lookalikes() {}

  public static boolean isBlank(int character) {
    return character > 127 && BLANK.matcher(Character.toString(character)).matches();
  }

  /** The line with a plain space for each unusual or invisible one. */
  public static String withPlainSpaces(String line) {
    return BLANK.matcher(line).replaceAll(" ");
  }

  /** Words to add to a complaint about this line, which name its first such character. */
  public static String hint(String line) {
    Matcher found = ANY.matcher(line);
    if (!found.find()) {
      return "";
    }
    int character = found.group().codePointAt(0);
    return String.format(
        Locale.ROOT, " (the line has U+%04X %s)", character, Character.getName(character));
  }
}
