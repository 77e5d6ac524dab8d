package io.github.dgrun.internal.report;

import io.github.dgrun.internal.engine.Session;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What a goal needs from the command line, from Maven or from JUnit.
 *
 * @param verbosity 1 shows every result and probe, and 2 every command with its output
 * @param rerun the command that runs just this test again
 * @param repro the command that makes a folder of its failure; empty if there is none
 * @param source the text of a test that failed; empty if there is none to show
 * @param listener hears every event of the run, after the reports
 * @param sameCommand starts this same run again; its program must take {@code -DNAME=value}
 */
public record Frontend(
    Screen screen,
    int verbosity,
    Function<TestReport, String> rerun,
    Function<TestReport, String> repro,
    Function<TestReport, String> source,
    Consumer<Event> listener,
    Supplier<List<String>> sameCommand) {

  private static final int MAX_SOURCE_BYTES = 256 << 10;

  /** For tests whose files are on this machine. */
  public Frontend(Screen screen, int verbosity, Function<TestReport, String> rerun) {
    this(screen, verbosity, rerun, test -> "", Frontend::sourceOf, event -> {}, List::of);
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
    return new Frontend(other, verbosity, rerun, repro, source, listener, sameCommand);
  }

  public Frontend withVerbosity(int level) {
    return new Frontend(screen, level, rerun, repro, source, listener, sameCommand);
  }

  public Frontend withListener(Consumer<Event> other) {
    return new Frontend(screen, verbosity, rerun, repro, source, other, sameCommand);
  }

  public Frontend withRepro(Function<TestReport, String> command) {
    return new Frontend(screen, verbosity, rerun, command, source, listener, sameCommand);
  }

  public Frontend withSameCommand(Supplier<List<String>> command) {
    return new Frontend(screen, verbosity, rerun, repro, source, listener, command);
  }

  /** For tests that ran elsewhere, whose commands and texts come with their results. */
  public Frontend withEvidence(
      Function<TestReport, String> commands, Function<TestReport, String> texts) {
    return new Frontend(screen, verbosity, commands, test -> "", texts, listener, sameCommand);
  }

  /** Shows notices at once, for a goal that writes no reports or has not yet opened them. */
  public Consumer<Event> notices() {
    return this::showNotice;
  }

  private void showNotice(Event event) {
    if (event instanceof Event.Omitted omitted) {
      showNotice(omitted.asNotice());
    } else if (event instanceof Event.Notice notice
        && (notice.level() != Event.Level.TRACE || verbosity >= 1)) {
      Stream.of(notice.text().split("\\R"))
          .map(ConsoleReport::printable)
          .forEach(notice.level() == Event.Level.WARNING ? screen::warning : screen::info);
    }
  }

  /** Holds the output folder and does the work, whose events go to every report. */
  public Outcome report(Event.RunStarted run, Consumer<Session> work) {
    return Session.run(run, () -> Reports.open(run, this), work);
  }

  /**
   * A test's text as reports show it: its first lines if it is very long; empty if it is gone, or
   * binary as a library is.
   */
  private static String sourceOf(TestReport test) {
    byte[] bytes = Disk.head(test.file(), MAX_SOURCE_BYTES);
    String text = Text.normalize(bytes);
    if (text.indexOf('\0') >= 0) {
      return "";
    }
    return bytes.length < MAX_SOURCE_BYTES ? text : text.substring(0, text.lastIndexOf('\n') + 1);
  }
}
