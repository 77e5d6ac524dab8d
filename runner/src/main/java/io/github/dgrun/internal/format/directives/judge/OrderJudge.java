package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.Explanation;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.toolchain.FinalStep;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import io.github.dgrun.internal.toolchain.plan.TextChecks;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Judges patterns that must match in order: dgrun's own, and what FileCheck made of its. */
record OrderJudge(String text, String subject) {
  private static final String ORDERED = "ordered checks";
  private static final int LINES_SHOWN = 10;

  /** FileCheck exits with 1 for a bad option too, but then names no check. */
  private static final Pattern MISMATCH = Pattern.compile("(?m):(\\d{1,9}):\\d+: error: (.*)");

  static void judge(TestPlan plan, List<FinalStep> steps, ResultList results) {
    List<TextChecks.Ordered> checks = plan.expected().textChecks().ordered();
    String subject = plan.action() == Action.RUN ? "the output" : "the assembly";
    for (FinalStep step : steps) {
      if (step instanceof FinalStep.FileChecked done) {
        judgeFileCheck(plan, done.check(), done.process(), results);
      } else if (step instanceof FinalStep.ToCheck made && made.text().isEmpty()) {
        Reason why =
            new Reason.NotJudged(OptionalInt.empty(), "the test made no assembly to check");
        results.add(Verdict.UNRESOLVED, ORDERED, why);
      } else if (step instanceof FinalStep.ToCheck made && !checks.isEmpty()) {
        boolean known = checks.stream().anyMatch(check -> check.expect() == Expect.FAIL);
        results.check(
            ORDERED,
            known ? Expect.FAIL : Expect.PASS,
            new OrderJudge(made.text().get().replace("\r\n", "\n"), subject).failure(checks));
      }
    }
  }

  private static void judgeFileCheck(
      TestPlan plan, TextChecks.FileCheck check, Finished process, ResultList results) {
    String name = String.join(" ", Lists.concat(List.of("FileCheck"), check.options()));
    String said = process.output().excerpt();
    Matcher error = MISMATCH.matcher(said);
    if (process.succeeded()) {
      results.check(name, check.expect(), Optional.empty());
    } else if (process.exit().equals(new Exit.Status(1)) && error.find()) {
      boolean inTest = said.startsWith(plan.test().path() + ":");
      OptionalInt line = OptionalInt.of(inTest ? Integer.parseInt(error.group(1)) : check.line());
      results.check(
          name,
          check.expect(),
          Optional.of(new Explanation(line, error.group(2), "FileCheck said:", said)));
    } else {
      results.notJudged(
          name, check.line(), ("FileCheck " + process.exit().describe() + ": " + said).strip());
    }
  }

  /** Each match is the first that there is, and none is taken back, as in FileCheck. */
  private Optional<Reason> failure(List<TextChecks.Ordered> checks) {
    List<TextChecks.Ordered> forbidden = new ArrayList<>();
    int from = 0;
    for (TextChecks.Ordered check : checks) {
      if (check.place() == TextChecks.Place.NOWHERE) {
        forbidden.add(check);
        continue;
      }
      // A match that takes its line break still ends on that line.
      int lineEnd = endOfLine(Math.max(0, from - 1));
      int start = check.place() == TextChecks.Place.NEXT_LINE ? lineEnd + 1 : from;
      int end =
          switch (check.place()) {
            case NEXT_LINE -> endOfLine(start);
            case SAME_LINE -> lineEnd;
            default -> text.length();
          };
      boolean pastEnd = check.place() == TextChecks.Place.NEXT_LINE && start >= text.length();
      Optional<TclRegex.Match> match = pastEnd ? Optional.empty() : find(check, start, end);
      if (match.isEmpty()) {
        return Optional.of(missing(check, Math.min(start, text.length())));
      }
      Optional<String> flaw = BareBrackets.flaw(check.pattern(), text);
      if (flaw.isPresent()) {
        return Optional.of(explain(check, flaw.get(), match.get().start()));
      }
      Optional<Reason> seen = firstSeen(forbidden, from, match.get().start());
      if (seen.isPresent()) {
        return seen;
      }
      forbidden.clear();
      // An empty match, as of an empty line, must move on as well.
      boolean emptyLine =
          match.get().start() == match.get().end()
              && text.startsWith("\n", match.get().end())
              && startOfLine(match.get().end()) == match.get().end();
      from = match.get().end() + (emptyLine ? 1 : 0);
    }
    return firstSeen(forbidden, from, text.length());
  }

  /**
   * The first match that starts within these bounds. An anchor still means an end of a real line.
   */
  private Optional<TclRegex.Match> find(TextChecks.Ordered check, int start, int end) {
    int last = text.endsWith("\n") ? Math.min(end, text.length() - 1) : end;
    return start > end
        ? Optional.empty()
        : check.regex().find(text, start).filter(match -> match.start() <= last);
  }

  private Optional<Reason> firstSeen(List<TextChecks.Ordered> forbidden, int start, int end) {
    for (TextChecks.Ordered check : forbidden) {
      Optional<TclRegex.Match> match = find(check, start, end).filter(found -> found.start() < end);
      if (match.isPresent()) {
        int at = match.get().start();
        String headline = "nothing may match \"%s\" here, but line %s of %s does";
        return Optional.of(
            explain(check, headline.formatted(check.pattern(), lineOf(at), subject), at));
      }
    }
    return Optional.empty();
  }

  private Reason missing(TextChecks.Ordered check, int from) {
    String where =
        (check.place() == TextChecks.Place.LATER ? "from line %s of %s on" : "on line %s of %s")
            .formatted(lineOf(from), subject);
    String elsewhere =
        find(check, from, text.length())
            .or(() -> find(check, 0, text.length()))
            .map(match -> "; there is one on line " + lineOf(match.start()))
            .orElse("");
    return explain(
        check, "expected a match of \"" + check.pattern() + "\" " + where + elsewhere, from);
  }

  private Reason explain(TextChecks.Ordered check, String headline, int at) {
    int first = Math.max(1, lineOf(at) - 1);
    List<String> lines = text.lines().skip(first - 1).limit(LINES_SHOWN).toList();
    String shown =
        IntStream.range(0, lines.size())
            .mapToObj(i -> first + i + ": " + Text.abridged(lines.get(i)))
            .collect(Collectors.joining("\n"));
    return new Explanation(
        OptionalInt.of(check.line()),
        headline,
        subject + " has:",
        shown.isEmpty() ? "(nothing)" : shown);
  }

  private int startOfLine(int index) {
    return text.lastIndexOf('\n', index - 1) + 1;
  }

  private int endOfLine(int index) {
    int end = text.indexOf('\n', index);
    return end < 0 ? text.length() : end;
  }

  private int lineOf(int index) {
    return 1 + (int) text.chars().limit(index).filter(c -> c == '\n').count();
  }
}
