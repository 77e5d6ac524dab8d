package io.github.dgrun.internal.report;

import io.github.dgrun.internal.engine.Session;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.TestReport;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What a goal needs from the command line, from Maven or from JUnit.
 *
 * @param verbosity 1 shows every result and probe, and 2 every command with its output
 * @param rerun the command that runs just this test again
 * @param source the text of a test that failed; empty if there is none to show
 * @param listener hears every event of the run, after the reports
 * @param sameCommand starts this same run again; its program must take {@code -DNAME=value}
 */
public record Frontend(
    Screen screen,
    int verbosity,
    Function<TestReport, String> rerun,
    Function<TestReport, String> source,
    Consumer<Event> listener,
    Supplier<List<String>> sameCommand) {

  /** For tests whose files are on this machine. */
  public Frontend(Screen screen, int verbosity, Function<TestReport, String> rerun) {
    this(screen, verbosity, rerun, Sources::read, event -> {}, List::of);
  }

  /** A front end that is shown only what is meant for programs, such as GitHub's annotations. */
  public Frontend withoutConsole() {
    return on(
        new Screen() {
          @Override
          public void info(String line) {}

          @Override
          public void bare(String line) {
            screen.bare(line);
          }
        });
  }

  Frontend on(Screen other) {
    return new Frontend(other, verbosity, rerun, source, listener, sameCommand);
  }

  public Frontend withVerbosity(int level) {
    return new Frontend(screen, level, rerun, source, listener, sameCommand);
  }

  public Frontend withListener(Consumer<Event> other) {
    return new Frontend(screen, verbosity, rerun, source, other, sameCommand);
  }

  public Frontend withSameCommand(Supplier<List<String>> command) {
    return new Frontend(screen, verbosity, rerun, source, listener, command);
  }

  /** For tests that ran elsewhere, whose commands and texts come with their results. */
  public Frontend withEvidence(
      Function<TestReport, String> commands, Function<TestReport, String> texts) {
    return new Frontend(screen, verbosity, commands, texts, listener, sameCommand);
  }

  /** Shows notices at once, for a goal that writes no reports or has not yet opened them. */
  public Consumer<Event> notices() {
    return new NoticeReport(this);
  }

  /** Holds the output folder and does the work, whose events go to every report. */
  public Outcome report(Event.RunStarted run, Consumer<Session> work) {
    return Session.run(run, () -> Reports.open(run, this), work);
  }
}
