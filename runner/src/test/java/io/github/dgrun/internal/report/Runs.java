package io.github.dgrun.internal.report;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Explanation;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Totals;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Exit;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** Made-up runs, passed through all of the real reports. */
final class Runs {
  /** What would end an element, forge a result or command a CI server, if it were not text. */
  static final String JUNK =
      "</script><!--<script>document.title='taken'</script><img src=x>]]>&amp;\"\n"
          + "PASS: forged\n  ::error::forged\n##[error]forged\r\0\033[31m\uffff\ud83d\ude00 100%";

  final Path suite;
  final Path output;
  final List<String> console = new ArrayList<>();
  Map<String, String> environment = Map.of();

  Runs(Path folder) {
    suite = folder.resolve("suite");
    output = Disk.createFolder(folder.resolve("out"));
  }

  TestReport test(String variation, String name, Verdict verdict, Reason reason, String output) {
    Step step =
        new Step(
            Step.Purpose.BUILD, "cc " + name, new Exit.Status(1), output, Duration.ofMillis(7), 0);
    return new TestReport(
        TestCase.of(name, suite.resolve(name), variation),
        List.of(new Result(verdict, name + " (check)", reason)),
        List.of(step),
        Duration.ofMillis(name.length()));
  }

  TestReport pass(String variation, String name) {
    return test(variation, name, Verdict.PASS, new Reason.Held(), "");
  }

  /**
   * One test of each kind on {@code unix}, of which one fails on {@code sim} too and one only
   * there.
   */
  List<TestReport> everyKind() {
    Disk.replace(suite.resolve("a/fails.c"), "int a;\nint b; // <b>\n" + "int c;\n".repeat(20));
    Reason missing =
        new Explanation(OptionalInt.of(2), "expected an error matching \"x\"", "it said:", JUNK);
    String said = suite.resolve("a/fails.c") + ":2:5: error: y\n" + JUNK;
    TestReport known =
        test(
            "unix",
            "b/known.c",
            Verdict.FAIL,
            Explanation.of("the build made no program to run"),
            "");
    TestReport flaky = pass("unix", "b/deep/flaky.c");
    return List.of(
        pass("unix", "z/the_slowest_of_all.c"),
        test("unix", "a/fails.c", Verdict.FAIL, missing, said),
        test("unix", "a/skipped.c", Verdict.UNSUPPORTED, new Reason.Skipped("needs wings"), ""),
        test("unix", "a/<i>,odd.c", Verdict.UNRESOLVED, new Reason.Stated(JUNK), ""),
        known.withResults(List.of(known.results().get(0).asKnownFailure())),
        new TestReport(
            flaky.testCase(),
            flaky.results(),
            List.of(
                new Step(
                    Step.Purpose.RUN,
                    "a.out",
                    new Exit.TimedOut(Duration.ofSeconds(3)),
                    "",
                    Duration.ZERO,
                    2),
                new Step(Step.Purpose.FINAL, "tclsh", new Exit.Lost("gone"), "", Duration.ZERO, 0)),
            flaky.elapsed(),
            TestReport.Origin.REUSED,
            List.of(new Result(Verdict.FAIL, flaky.name(), new Reason.Stated("once"))),
            Optional.of(output.resolve("kept"))),
        test("sim", "a/fails.c", Verdict.FAIL, missing, said),
        test(
            "sim",
            "z/the_slowest_of_all.c",
            Verdict.FAIL,
            Explanation.of("the build made no program to run"),
            ""));
  }

  /** Reports the tests, and stops there as a killed run does. */
  Consumer<Event> start(List<TestReport> tests) {
    List<String> variations = tests.stream().map(TestReport::variation).distinct().toList();
    List<Consumer<Event>> reports =
        Reports.open(
            new Event.RunStarted("demo", suite, output, variations),
            new Frontend(console::add, 0, test -> "dgrun check " + test.name()),
            environment);
    Consumer<Event> all = event -> reports.forEach(report -> report.accept(event));
    for (String variation : variations) {
      List<TestReport> own =
          tests.stream().filter(test -> test.variation().equals(variation)).toList();
      all.accept(new Event.VariationStarted(variation, "x86_64-pc-linux-gnu", true, own.size()));
      own.forEach(test -> all.accept(new Event.TestFinished(test)));
    }
    return all;
  }

  Runs report(List<TestReport> tests, Optional<String> cutShort) {
    Totals totals = new Totals();
    tests.forEach(totals::add);
    start(tests).accept(new Event.RunFinished(totals, cutShort));
    return this;
  }

  Runs report(List<TestReport> tests) {
    return report(tests, Optional.empty());
  }

  String file(String name) {
    return Text.read(output.resolve(name));
  }
}
