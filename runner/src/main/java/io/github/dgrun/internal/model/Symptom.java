package io.github.dgrun.internal.model;

import io.github.dgrun.internal.support.platform.Slashes;
import io.github.dgrun.internal.support.process.SanitizerReports;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The line of a compiler's or a program's output that tells one failure from another.
 *
 * @param file where it points; empty if nowhere
 * @param line of that file, or 0
 * @param details what else must be alike, such as the place of a crash in the compiler
 */
public record Symptom(Kind kind, String file, int line, String words, List<String> details) {
  /** Who said it. */
  public enum Kind {
    CRASH,
    MESSAGE,
    SANITIZER,
    EXCEPTION,
    ASSERTION
  }

  private static final int MAX_LINE = 1000;

  private static final Pattern PLACE =
      Pattern.compile("^(?:[\\w.+-]+: )?(.+?):(\\d{1,9}):(?:\\d+:)? ");
  private static final Pattern JAVA_CRASH =
      Pattern.compile(
          "An exception has occurred in the compiler|threw an uncaught exception|error\\.prone\\.crash");
  private static final Pattern THROWN =
      Pattern.compile("^(?:Exception in thread \".*?\" )?((?:\\w+\\.)*[\\w$]+(?:: .*)?)$");
  private static final Pattern JAVA_FRAME =
      Pattern.compile(
          "^\\s+at (?!java\\.|jdk\\.internal|io\\.github\\.dgrun\\.testlib)(\\S+)\\((\\S+):(\\d{1,9})\\)");
  private static final Pattern GCC_FRAME =
      Pattern.compile(
          "^0x\\p{XDigit}+ (?!crash_signal|internal_error|fancy_abort|diagnostic_)([\\w:]+)");
  private static final Pattern SUMMARY =
      Pattern.compile("^SUMMARY: \\w+Sanitizer: \\S+(?: race)? (\\S.*?):(\\d{1,9})(?::\\d+)? in ");

  /** In the order of their worth. */
  private static final List<Pattern> MESSAGES =
      Stream.of(
              "undefined (reference to|symbol:) .*|multiple definition of [^;]*|cannot find -l[^:]*",
              "(?<!collect2: )(?<!fatal )(fatal |Fatal )?[Ee]rror: .*",
              "[Ww]arning: .*",
              "(?<=: )\\S.*")
          .map(Pattern::compile)
          .toList();

  private static final List<Pattern> ASSERTIONS =
      Stream.of(
              "Assertion .* failed|Assertion failed: .*|VERIFY failed: .*",
              "terminate called after throwing .*|^(ERROR )?STOP .*|Fortran runtime error: .*")
          .map(Pattern::compile)
          .toList();

  /** What differs from run to run, or from place to place: a path, an address, a line's number. */
  private static final Pattern PASSING =
      Pattern.compile(
          "[^\\s'\"`]*/[^\\s'\"`]*/[^\\s'\"`]*|0x\\p{XDigit}+|@\\p{XDigit}{5,}|\\S+\\.java:\\d+:");

  /** The most telling one among a test's failures. */
  public static Optional<Symptom> of(TestReport test) {
    return test.results().stream()
        .filter(Result::fails)
        .flatMap(result -> of(test, result).stream())
        .min(Comparator.comparing(Symptom::kind));
  }

  public static Optional<Symptom> of(TestReport test, Result result) {
    Explanation why = Wording.explain(result);
    String said = why.headline() + "\n" + why.evidence();
    if (result.name().contains("internal compiler error")
        || why.headline().startsWith("the compiler ")) {
      // A suite's Tcl prunes the lines that say where.
      return Stream.concat(test.steps().stream().map(Step::output), Stream.of(said))
          .flatMap(text -> crash(lines(text)).stream())
          .findFirst()
          .or(() -> ofCompiler(why.evidence()));
    } else if (why.lead().matches("it printed:|the program printed:")) {
      return why.headline().startsWith("expected ") ? Optional.empty() : ofProgram(why.evidence());
    } else if (why.headline().startsWith("no ") && why.lead().startsWith("the compiler said")) {
      return ofCompiler(why.evidence());
    }
    // With a line, the fault is a directive's own, whatever the compiler said.
    return result.verdict() == Verdict.UNRESOLVED
            && why.line().isEmpty()
            && said.contains("error: ")
        ? ofCompiler(said)
        : Optional.empty();
  }

  public static Optional<Symptom> ofCompiler(String output) {
    List<String> lines = lines(output);
    return crash(lines).or(() -> first(Kind.MESSAGE, MESSAGES, lines));
  }

  public static Optional<Symptom> ofProgram(String output) {
    List<String> lines = lines(output);
    return SanitizerReports.in(output)
        .findFirst()
        .map(report -> sanitizer(report, lines))
        .or(() -> exception(Kind.EXCEPTION, after(lines, Pattern.compile("^Exception in thread "))))
        .or(() -> first(Kind.ASSERTION, ASSERTIONS, lines));
  }

  private static List<String> lines(String output) {
    return SanitizerReports.uncoloured(output)
        .lines()
        .map(line -> line.substring(0, Math.min(line.length(), MAX_LINE)).stripTrailing())
        .toList();
  }

  private static List<String> after(List<String> lines, Pattern start) {
    return lines.stream().dropWhile(start.asPredicate().negate()).toList();
  }

  private static Optional<MatchResult> find(Pattern pattern, List<String> lines) {
    return lines.stream().flatMap(line -> pattern.matcher(line).results().limit(1)).findFirst();
  }

  private static Optional<Symptom> first(Kind kind, List<Pattern> patterns, List<String> lines) {
    for (Pattern pattern : patterns) {
      for (String line : lines) {
        Matcher words = pattern.matcher(line);
        if (words.find()) {
          // A suggestion, and javac's further lines and key, are not always there.
          String own =
              words
                  .group()
                  .replaceFirst("(?<![`'\"]); .*|; did you mean .*| \\[compiler\\.[^ ]*]$", "");
          return Optional.of(
              placed(kind, line, kind == Kind.MESSAGE ? own : words.group(), symbol(line)));
        }
      }
    }
    return Optional.empty();
  }

  /** It is what javac's "cannot find symbol" leaves to a further line. */
  private static List<String> symbol(String line) {
    return find(Pattern.compile("; (symbol: [^;\\[]*[^;\\[ ])"), List.of(line)).stream()
        .map(found -> found.group(1))
        .toList();
  }

  private static Symptom placed(Kind kind, String line, String words, List<String> details) {
    Matcher place = PLACE.matcher(line);
    return place.find() && place.end() <= line.indexOf(words)
        ? new Symptom(kind, place.group(1), Integer.parseInt(place.group(2)), words, details)
        : new Symptom(kind, "", 0, words, details);
  }

  private static Optional<Symptom> crash(List<String> lines) {
    Optional<String> gcc =
        find(Pattern.compile("internal compiler error: .*"), lines).map(MatchResult::group);
    if (gcc.isPresent()) {
      Optional<String> where =
          find(GCC_FRAME, lines)
              .map(frame -> frame.group(1))
              .or(
                  () ->
                      find(Pattern.compile("^during \\w+ pass: \\S+"), lines)
                          .map(MatchResult::group))
              .filter(any -> !gcc.get().matches(".*, at \\S+:\\d+"));
      return Optional.of(new Symptom(Kind.CRASH, "", 0, gcc.get(), where.stream().toList()));
    } else if (lines.stream().anyMatch(line -> line.startsWith("PLEASE submit a bug report"))) {
      return find(
              Pattern.compile("Assertion .* failed|UNREACHABLE executed|error in backend: .*"),
              lines)
          .or(() -> find(Pattern.compile("Running pass '(?!.*Manager)[^']*'"), lines))
          .or(() -> find(Pattern.compile("PLEASE submit a bug report"), lines))
          .map(words -> new Symptom(Kind.CRASH, "", 0, words.group(), List.of()));
    }
    return exception(
        Kind.CRASH,
        after(after(lines, JAVA_CRASH), Pattern.compile("^(\\w+\\.)+\\w*(Exception|Error)\\b")));
  }

  private static Optional<Symptom> exception(Kind kind, List<String> trace) {
    Optional<MatchResult> frame = find(JAVA_FRAME, trace);
    return find(THROWN, trace.stream().limit(1).toList())
        .map(
            thrown ->
                new Symptom(
                    kind,
                    frame.map(at -> at.group(2)).orElse(""),
                    frame.map(at -> Integer.parseInt(at.group(3))).orElse(0),
                    thrown.group(1),
                    frame.filter(any -> kind == Kind.CRASH).map(at -> at.group(1)).stream()
                        .toList()));
  }

  private static Symptom sanitizer(String report, List<String> lines) {
    Optional<MatchResult> undefined =
        find(Pattern.compile("runtime error: [^:\\d]*[^:\\d ]"), List.of(report));
    if (undefined.isPresent()) {
      return placed(Kind.SANITIZER, report, undefined.get().group(), List.of());
    }
    String words =
        find(
                Pattern.compile("\\w+Sanitizer: [A-Za-z -]*?(?= on | \\(|:|$)|ubsan: \\S+"),
                List.of(report))
            .map(MatchResult::group)
            .orElse("Sanitizer: ");
    List<String> access =
        find(Pattern.compile("^(READ|WRITE) of size"), lines).map(MatchResult::group).stream()
            .toList();
    return find(SUMMARY, lines)
        .map(
            at ->
                new Symptom(
                    Kind.SANITIZER, at.group(1), Integer.parseInt(at.group(2)), words, access))
        .orElse(new Symptom(Kind.SANITIZER, "", 0, words, access));
  }

  public boolean isOfBuild() {
    return kind == Kind.CRASH || kind == Kind.MESSAGE;
  }

  /** Whether it points at a line of this file. A program may name that by its last part alone. */
  public boolean isIn(TestFile test) {
    return ("/" + Slashes.forward(file)).endsWith("/" + test.fileName());
  }

  /** Texts that the same failure prints wherever it happens. */
  public List<String> marks() {
    return Stream.concat(Stream.of(words), details.stream())
        .flatMap(PASSING::splitAsStream)
        .map(String::strip)
        .filter(mark -> mark.length() > 2)
        .toList();
  }

  public String describe() {
    return details.isEmpty() ? words : words + " (" + String.join(", ", details) + ")";
  }
}
