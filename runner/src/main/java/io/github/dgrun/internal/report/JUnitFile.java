package io.github.dgrun.internal.report;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.model.Wording;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** JUnit XML in Surefire's schema, with a test case for each test or case in each variation. */
final class JUnitFile implements Consumer<Event> {
  private final Event.RunStarted run;
  private final Frontend frontend;
  private final SortedFile file;
  private int section = 1;
  private int tests;
  private int failures;
  private int errors;
  private int skipped;
  private Duration time = Duration.ZERO;

  JUnitFile(Event.RunStarted run, Frontend frontend) {
    this.run = run;
    this.frontend = frontend;
    file = SortedFile.unseenUntilClosed(run.output().resolve(name(run.name())));
  }

  static String name(String profile) {
    return "TEST-" + profile + ".xml";
  }

  @Override
  public void accept(Event event) {
    if (event instanceof Event.VariationStarted) {
      section++;
    } else if (event instanceof Event.TestFinished finished) {
      Map<String, TestReport> cases = finished.report().byCase();
      (cases.isEmpty() ? List.of(finished.report()) : cases.values()).forEach(this::add);
    } else if (event instanceof Event.RunFinished finished) {
      finish(finished);
    }
  }

  private void add(TestReport test) {
    String folder = test.name().substring(0, Math.max(0, test.name().lastIndexOf('/')));
    String body = body(test);
    if (ResultsFile.needsEvidence(test)) {
      String output = test.steps().stream().map(Wording::step).collect(Collectors.joining());
      body += element("system-out", "", Xml.text(output));
    }
    addCase(
        test.testCase().label()
            + (run.variations().size() > 1 ? " [" + test.variation() + "]" : ""),
        // Viewers take dots to divide packages.
        run.name() + (folder.isEmpty() ? "" : "." + folder.replace('.', '_').replace('/', '.')),
        test.elapsed(),
        body);
  }

  private void addCase(String name, String className, Duration elapsed, String body) {
    tests++;
    time = time.plusMillis(elapsed.toMillis());
    String attributes =
        Xml.attribute("name", name)
            + Xml.attribute("classname", className)
            + Xml.attribute("time", seconds(elapsed));
    file.add(section, name, element("testcase", attributes, body) + "\n");
  }

  private String body(TestReport test) {
    if (test.failed()) {
      List<Result> failing = test.results().stream().filter(Result::fails).toList();
      boolean unjudged = failing.stream().allMatch(one -> one.verdict() == Verdict.UNRESOLVED);
      errors += unjudged ? 1 : 0;
      failures += unjudged ? 0 : 1;
      return element(
          unjudged ? "error" : "failure",
          message("", failing) + Xml.attribute("type", test.verdict().name()),
          Xml.text(account(failing) + "again: " + frontend.rerun().apply(test)));
    } else if (test.isKnownFailure()) {
      skipped++;
      List<Result> known = having(test, Verdict::isUnexpected);
      return element("skipped", message("known failure: ", known), Xml.text(account(known)));
    } else if (!test.verdict().isAsExpected()) {
      skipped++;
      return element("skipped", message("", having(test, verdict -> !verdict.isAsExpected())), "");
    } else if (test.isFlaky()) {
      List<Result> earlier = test.earlierFailures();
      Verdict worst = Verdict.worst(earlier.stream().map(Result::verdict).toList());
      return element(
          "flakyFailure",
          message("", earlier) + Xml.attribute("type", worst.name()),
          element("stackTrace", "", Xml.text(account(earlier))));
    }
    return "";
  }

  private static List<Result> having(TestReport test, Predicate<Verdict> kind) {
    return test.results().stream().filter(result -> kind.test(result.verdict())).toList();
  }

  private static String message(String start, List<Result> results) {
    String first = results.isEmpty() ? "" : Wording.explain(results.get(0)).summary();
    return Xml.attribute("message", start + first);
  }

  private static String account(List<Result> results) {
    return results.stream()
        .map(result -> result.line() + "\n" + Wording.explain(result).indented())
        .collect(Collectors.joining());
  }

  private void finish(Event.RunFinished finished) {
    section++;
    Outcome outcome = Outcome.of(finished);
    // A CI server sees only this file, and must not show such a run as green.
    if (outcome.status() == Outcome.Status.NOT_RUN
        || (outcome.status() == Outcome.Status.FAILED && failures + errors == 0)) {
      errors++;
      String attributes =
          Xml.attribute("message", outcome.message()) + Xml.attribute("type", "UNRESOLVED");
      addCase("the run as a whole", run.name(), Duration.ZERO, element("error", attributes, ""));
    }
    file.add(
        0,
        "",
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite"
            + Xml.attribute("name", run.name())
            + Xml.attribute("time", seconds(time))
            + Xml.attribute("tests", Integer.toString(tests))
            + Xml.attribute("errors", Integer.toString(errors))
            + Xml.attribute("skipped", Integer.toString(skipped))
            + Xml.attribute("failures", Integer.toString(failures))
            + ">\n");
    file.add(section + 1, "", "</testsuite>\n");
    file.close();
  }

  private static String element(String name, String attributes, String content) {
    return "<" + name + attributes + (content.isEmpty() ? "/>" : ">" + content + "</" + name + ">");
  }

  private static String seconds(Duration elapsed) {
    return BigDecimal.valueOf(elapsed.toMillis(), 3).toPlainString();
  }
}
