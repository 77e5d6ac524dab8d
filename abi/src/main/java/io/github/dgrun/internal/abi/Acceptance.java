package io.github.dgrun.internal.abi;

import io.github.dgrun.internal.abi.finding.ChangeRule;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Spelling;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A line of the list of accepted breaks: {@code RULE SUBJECT # REASON}.
 *
 * @param where the file and line
 */
public record Acceptance(String id, String reason, String where) {
  private static final Pattern HEADER = Pattern.compile("# dgrun-accepted +(\\d+)");
  private static final Pattern ENTRY = Pattern.compile("(\\S+)\\s+([^#\\s].*?)(?:\\s+#(.*))?");

  static List<Acceptance> read(Path file) {
    List<Acceptance> accepted = new ArrayList<>();
    List<String> rules = Stream.of(ChangeRule.values()).map(ChangeRule::id).toList();
    int number = 0;
    for (String raw : Text.readInput(file).split("\n", -1)) {
      number++;
      String line = raw.replace('\u00a0', ' ').strip();
      Matcher header = HEADER.matcher(line);
      if (header.matches() && !header.group(1).equals("1")) {
        throw CannotRunException.at(
            file,
            number,
            "the list has format "
                + header.group(1)
                + ", and this dgrun reads format 1; use a newer dgrun");
      }
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      Matcher entry = ENTRY.matcher(line);
      if (!entry.matches()) {
        throw CannotRunException.at(file, number, "expected RULE SUBJECT # REASON");
      }
      if (!rules.contains(entry.group(1))) {
        throw CannotRunException.at(
            file,
            number,
            "there is no rule " + entry.group(1) + Spelling.suggestion(entry.group(1), rules));
      }
      String reason = entry.group(3) == null ? "" : entry.group(3).strip();
      if (reason.isEmpty() || reason.equals(FindingText.REASON_PLACEHOLDER)) {
        throw CannotRunException.at(
            file, number, "a break is accepted only with a reason; write it after \" # \"");
      }
      accepted.add(
          new Acceptance(entry.group(1) + " " + entry.group(2), reason, file + ":" + number));
    }
    return accepted;
  }

  /** An id without its blanks, which people put after the commas between parameters. */
  static String key(String id) {
    return id.replace(" ", "").replace("\t", "");
  }
}
