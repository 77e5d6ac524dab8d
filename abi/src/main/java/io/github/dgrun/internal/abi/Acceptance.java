package io.github.dgrun.internal.abi;

import io.github.dgrun.internal.abi.finding.ChangeRule;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Spelling;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A line of the list of accepted breaks: {@code RULE SUBJECT} or {@code SCOPE NAME [only RULES]},
 * then {@code [until VERSION] # REASON}.
 *
 * @param id the line's first two parts
 * @param only the rules that a scope is narrowed to; empty for all
 * @param where the file and line
 */
public record Acceptance(
    String id,
    Optional<AcceptedScope> scope,
    Set<String> only,
    Optional<ReleaseVersion> until,
    String reason,
    String where) {
  private static final Pattern HEADER = Pattern.compile("# dgrun-accepted +(\\d+)");
  private static final Pattern ENTRY = Pattern.compile("(\\S+)\\s+([^#\\s].*?)(?:\\s+#(.*))?");
  private static final Pattern UNTIL = Pattern.compile("(.*\\S)\\s+until\\s+(\\S+)");
  private static final Pattern ONLY = Pattern.compile("(.*\\S)\\s+only\\s+(.+)");
  private static final List<String> RULES =
      Stream.of(ChangeRule.values()).map(ChangeRule::id).toList();

  static List<Acceptance> read(Path file) {
    List<Acceptance> accepted = new ArrayList<>();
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
      if (!line.isEmpty() && !line.startsWith("#")) {
        accepted.add(parse(line, file, number));
      }
    }
    return accepted;
  }

  private static Acceptance parse(String line, Path file, int number) {
    Function<String, CannotRunException> problem =
        cause -> CannotRunException.at(file, number, cause);
    Matcher entry = ENTRY.matcher(line);
    if (!entry.matches()) {
      throw problem.apply("expected RULE SUBJECT # REASON");
    }
    String word = entry.group(1);
    requireRule(word, Lists.concat(RULES, AcceptedScope.WORDS), problem);
    String reason = entry.group(3) == null ? "" : entry.group(3).strip();
    if (reason.isEmpty() || reason.equals(FindingText.REASON_PLACEHOLDER)) {
      throw problem.apply("a break is accepted only with a reason; write it after \" # \"");
    }
    String subject = entry.group(2);
    Optional<ReleaseVersion> end = Optional.empty();
    Matcher until = UNTIL.matcher(subject);
    if (until.matches()) {
      subject = until.group(1);
      end = ReleaseVersion.parse(until.group(2));
      if (end.isEmpty()) {
        throw problem.apply("\"until\" takes a version such as 2.0, not " + until.group(2));
      }
    }
    Set<String> rules = new TreeSet<>();
    Matcher only = ONLY.matcher(subject);
    if (AcceptedScope.WORDS.contains(word) && only.matches()) {
      subject = only.group(1);
      rules.addAll(List.of(only.group(2).split("\\s*,\\s*", -1)));
      rules.forEach(rule -> requireRule(rule, RULES, problem));
    }
    return new Acceptance(
        word + " " + subject,
        AcceptedScope.of(word, subject),
        rules,
        end,
        reason,
        file + ":" + number);
  }

  private static void requireRule(
      String word, List<String> known, Function<String, CannotRunException> problem) {
    if (!known.contains(word)) {
      throw problem.apply("there is no rule " + word + Spelling.suggestion(word, known));
    }
  }

  /** A mistake in the build is no change of the interface, so a scope must name its rule. */
  boolean appliesTo(ChangeRule rule) {
    return only.isEmpty() ? !rule.isDefect() : only.contains(rule.id());
  }

  /** The library's version is asked for only by a line that ends. */
  boolean hasEnded(Supplier<ReleaseVersion> library) {
    return until.isPresent() && !library.get().isBefore(until.get());
  }

  /** An id without its blanks, which people put after the commas between parameters. */
  static String key(String id) {
    return id.replace(" ", "").replace("\t", "");
  }
}
