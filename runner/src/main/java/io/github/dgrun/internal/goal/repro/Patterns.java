package io.github.dgrun.internal.goal.repro;

import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns Tcl's patterns, and the scans that use them, into commands of grep. */
final class Patterns {
  private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\.|\n|\r");
  private static final Map<String, String> OWN_ESCAPES =
      Map.of(
          "\\m",
          "\\b(?=\\w)",
          "\\M",
          "\\b(?<=\\w)",
          "\\y",
          "\\b",
          "\\Y",
          "\\B",
          "\\Z",
          "\\z",
          "\n",
          "\\n",
          "\r",
          "\\r",
          "\\\n",
          "\\n");

  /** In Tcl a dot takes a line's end unless the pattern says otherwise. */
  private static final Map<String, String> MODES =
      Map.of("(?n)", "(?m)", "(?p)", "", "(?w)", "(?sm)");

  private static final Pattern FINAL = Pattern.compile("\\{\\s+dg-final\\s+\\{(.*)}\\s*}");
  private static final Pattern SCAN =
      Pattern.compile("scan-(?:(assembler)|(tree|rtl|ipa)-dump)(-not|-times)?");

  private Patterns() {}

  /** As one word of the shell, for {@code grep -P}. */
  static String forGrep(String tcl) {
    String start = tcl.substring(0, Math.min(tcl.length(), "(?n)".length()));
    String perl =
        ESCAPE
            .matcher(MODES.containsKey(start) ? tcl.substring(start.length()) : tcl)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        OWN_ESCAPES.getOrDefault(found.group(), found.group())));
    return ShellWords.quote(MODES.getOrDefault(start, "(?s)") + perl);
  }

  /** The check for a line with a scan of the assembly or of a dump, if that gave this result. */
  static Optional<String> scan(String line, String result) {
    Matcher code = FINAL.matcher(line);
    List<String> words =
        code.find()
            ? TclWords.script(code.group(1))
                .filter(all -> all.size() == 1)
                .map(all -> all.get(0))
                .orElse(List.of(""))
            : List.of("");
    Matcher scan = SCAN.matcher(words.get(0));
    if (!scan.matches() || !result.contains(words.get(0))) {
      return Optional.empty();
    }
    String form = String.valueOf(scan.group(3));
    int dump = form.equals("-times") ? 3 : 2;
    if (words.size() < dump + (scan.group(1) == null ? 1 : 0)
        || (dump == 3 && !words.get(2).matches("\\d+"))) {
      return Optional.empty();
    }
    // Such a name may be a glob, and so is not quoted.
    String files =
        scan.group(1) != null
            ? "./*.s"
            : "./*[0-9]" + scan.group(2).charAt(0) + "." + words.get(dump);
    String wanted = form.equals("-not") ? "= 0" : dump == 3 ? "= " + words.get(2) : "-gt 0";
    return Optional.of(
            "cat %s >\"$log\" || exit 2\n[ \"$(grep -Pzo %s \"$log\" | tr -cd '\\0' | wc -c)\" %s ] || exit 1"
                .formatted(files, forGrep(words.get(1)), wanted))
        .filter(any -> files.matches("[\\w.*/?\\[\\]-]+"));
  }
}
