package io.github.dgrun.internal.model;

import io.github.dgrun.internal.support.Text;
import java.time.Duration;
import java.util.Locale;
import java.util.stream.Collectors;

/** The words for reasons and steps, which all reports share. */
public final class Wording {
  private Wording() {}

  public static Explanation explain(Result result) {
    Reason reason = result.reason();
    if (reason instanceof Reason.Skipped skipped) {
      return Explanation.of(skipped.why());
    } else if (reason instanceof Reason.NotJudged notJudged) {
      return Explanation.of(notJudged.cause()).at(notJudged.line());
    } else if (reason instanceof Reason.MessageMissing missing) {
      return missing(missing);
    } else if (reason instanceof Reason.ExcessMessages excess) {
      return Explanation.of("no directive expects these messages")
          .showing("the compiler said:", excess.text());
    } else if (reason instanceof Reason.WrongExit wrong) {
      return Explanation.of(
              "the program "
                  + wrong.exit().describe()
                  + (wrong.exit().succeeded() ? ", but should fail" : ""))
          .showing("it printed:", wrong.output());
    } else if (reason instanceof Reason.WrongOutput wrong) {
      return Explanation.of("expected output matching " + quoted(wrong.pattern()) + wrong.stop())
          .at(wrong.line())
          .showing("the program printed:", wrong.output().isBlank() ? "(nothing)" : wrong.output());
    } else if (reason instanceof Reason.NotGolden golden) {
      return notGolden(golden);
    } else if (reason instanceof Explanation stored) {
      return stored;
    } else if (reason instanceof Reason.Stated stated) {
      return Explanation.of(stated.text());
    }
    return Explanation.of(
        result.verdict().isUnexpected()
            ? "passed, though marked as an expected failure: " + result.name()
            : "passed");
  }

  /** For a message that a directive forbids. */
  public static Reason forbidden(ExpectedMessage message, String said) {
    return Explanation.of(
            (message.isExact()
                    ? "there may be no message " + message.exact().describe(message.pattern())
                    : "no message may match " + quoted(message.pattern()))
                + otherFile(message))
        .at(place(message))
        .showing("the compiler said:", said);
  }

  /** For a scan that found its pattern this many times. */
  public static Reason wrongCount(Scan scan, int times) {
    String wanted = scan.count().isPresent() ? "" + scan.count().getAsInt() : "at least 1";
    String found = quoted(scan.pattern()) + " " + Text.count(times, "time");
    return Explanation.of(scan.command() + " found " + found + ", and wants " + wanted)
        .at(scan.line());
  }

  private static Explanation notGolden(Reason.NotGolden golden) {
    GoldenFile file = golden.file();
    return Explanation.of(
            golden.exists()
                ? file.kind().subject() + " differs from " + file.name()
                : "there is no " + file.name() + "; bless the test to write it")
        .at(golden.line())
        .showing(
            golden.exists() ? "if that is meant, bless the test:" : "it would hold:",
            golden.diff());
  }

  private static String otherFile(ExpectedMessage message) {
    return message.place() instanceof ExpectedMessage.InFile other ? " at " + other.describe() : "";
  }

  private static Explanation missing(Reason.MessageMissing missing) {
    ExpectedMessage expected = missing.expected();
    String kind =
        switch (expected.kind()) {
          case ERROR -> "an error";
          case WARNING -> "a warning";
          case NOTE -> "a note";
          default -> "a message";
        };
    String headline =
        "expected "
            + kind
            + " "
            + expected.exact().describe(expected.pattern())
            + otherFile(expected);
    if (!missing.difference().isEmpty()) {
      return Explanation.of(headline + "\n  " + missing.difference())
          .at(place(expected))
          .showing("the compiler said:", String.join("\n", missing.nearby()));
    }
    if (expected.line().isEmpty()) {
      return Explanation.of(headline + " on any line")
          .at(place(expected))
          .showing("the compiler said:", String.join("\n", missing.nearby()));
    }
    String marker = ":" + expected.line().getAsInt() + ":";
    String nearby =
        missing.nearby().stream()
            .map(line -> line.substring(line.indexOf(marker) + marker.length()).strip())
            .collect(Collectors.joining("\n"));
    return Explanation.of(headline)
        .at(place(expected))
        .showing("the compiler said, on that line:", nearby.isEmpty() ? "(nothing)" : nearby);
  }

  private static int place(ExpectedMessage message) {
    return message.place() instanceof ExpectedMessage.InFile
        ? message.directiveLine()
        : message.line().orElse(message.directiveLine());
  }

  public static String quoted(String pattern) {
    return '"' + pattern.replace("\n", "\\n").replace("\r", "\\r") + '"';
  }

  /** A command with its output and its end, as the log has it. */
  public static String step(Step step) {
    StringBuilder text =
        new StringBuilder(
            step.purpose() == Step.Purpose.RUN ? "Executing on target: " : "Executing on host: ");
    text.append(step.command()).append('\n');
    // Indented, so that no tool that reads the log takes a test's output for a result.
    step.output().lines().forEach(line -> text.append("  ").append(line).append('\n'));
    if (!step.exit().succeeded()) {
      text.append(step.purpose() == Step.Purpose.BUILD ? "compiler " : "program ")
          .append(step.exit().describe())
          .append('\n');
    }
    if (step.strays() > 0) {
      text.append("stopped ")
          .append(step.strays())
          .append(step.strays() == 1 ? " child process" : " child processes")
          .append(" that the program left running\n");
    }
    return text.toString();
  }

  /** Such as "0.4 s" or "3 min 20 s". */
  public static String duration(Duration time) {
    return time.toMinutes() == 0
        ? String.format(Locale.ROOT, "%.1f s", time.toMillis() / 1000.0)
        : time.toMinutes() + " min " + time.toSecondsPart() + " s";
  }
}
