package io.github.dgrun.internal.model;

import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A reason in words. One that is read back from a results file has only this form.
 *
 * @param line the line of the test that it is about
 * @param lead introduces the evidence
 * @param evidence what the compiler or the program printed
 */
public record Explanation(OptionalInt line, String headline, String lead, String evidence)
    implements Reason {
  private static final int MAX_SUMMARY = 200;
  private static final Pattern ERROR =
      Pattern.compile("(?:error: |warning: |undefined reference|Assertion).*");

  public static Explanation of(String headline) {
    return new Explanation(OptionalInt.empty(), headline, "", "");
  }

  Explanation at(OptionalInt place) {
    return new Explanation(place, headline, lead, evidence);
  }

  public Explanation at(int place) {
    return at(OptionalInt.of(place));
  }

  public Explanation showing(String otherLead, String text) {
    return text.isBlank() ? this : new Explanation(line, headline, otherLead, text);
  }

  /** One short line. Where the headline says little, the first error of the evidence follows. */
  public String summary() {
    String start = headline.lines().findFirst().orElse("");
    Matcher error = ERROR.matcher(line.isPresent() ? "" : evidence);
    String text = error.find() ? start + ": " + error.group() : start;
    return text.length() <= MAX_SUMMARY ? text : text.substring(0, MAX_SUMMARY) + "...";
  }

  /** The lines, set in so that none can be taken for a result. */
  public String indented() {
    return String.join("\n", lines()).indent(4);
  }

  /** All of it as plain lines. */
  public List<String> lines() {
    String start = (line.isPresent() ? "line " + line.getAsInt() + ": " : "") + headline;
    Stream<String> rest =
        lead.isEmpty()
            ? Stream.empty()
            : Stream.concat(Stream.of(lead), evidence.lines().map(text -> "  " + text));
    return Stream.concat(start.lines(), rest).toList();
  }
}
