package io.github.dgrun.internal.report;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Explanation;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.support.Text;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Failures as workflow commands, which GitHub Actions shows at their lines in a pull request. */
final class GitHubAnnotations implements Consumer<Event> {
  /** GitHub shows no more than this many of each level for one step. */
  private static final int LIMIT = 10;

  private static final int MAX_PER_TEST = 3;
  private static final int MAX_LENGTH = 2000;

  private final Event.RunStarted run;
  private final Screen screen;
  private final Path workspace;
  private final Map<String, Integer> counts = new TreeMap<>();

  /** Paths are given from {@code workspace}, the root of the checkout. */
  GitHubAnnotations(Event.RunStarted run, Screen screen, Path workspace) {
    this.run = run;
    this.screen = screen;
    this.workspace = workspace;
  }

  /** A screen on which nothing that a test printed is taken for a workflow command. */
  record Guarded(Screen screen) implements Screen {
    @Override
    public void info(String line) {
      screen.info(harmless(line));
    }

    @Override
    public void warning(String line) {
      screen.warning(harmless(line));
    }

    @Override
    public void error(String line) {
      screen.error(harmless(line));
    }

    /** The runner skips blanks before "::", and finds the older "##[" anywhere in a line. */
    private static String harmless(String line) {
      return line.replaceFirst("(?U)^(\\s*:):", "$1\u200b:").replace("##[", "##\u200b[");
    }
  }

  @Override
  public void accept(Event event) {
    if (event instanceof Event.TestFinished finished) {
      TestReport test = finished.report();
      if (test.isFlaky()) {
        annotate("warning", "FLAKY", test, test.earlierFailures().subList(0, 1));
      } else if (test.failed()) {
        List<Result> failing =
            test.results().stream().filter(Result::fails).limit(MAX_PER_TEST).toList();
        annotate("error", test.verdict().name(), test, failing);
      }
    } else if (event instanceof Event.RunFinished) {
      counts.forEach(this::sayTheRest);
    }
  }

  private void sayTheRest(String level, int count) {
    if (count > LIMIT) {
      screen.bare(
          "::notice title=dgrun::GitHub shows %s %ss for a step; the log has %s."
              .formatted(LIMIT, level, Text.count(count - LIMIT, "more " + level)));
    }
  }

  private void annotate(String level, String state, TestReport test, List<Result> results) {
    String title =
        state + " " + test.name() + (run.variations().size() > 1 ? " on " + test.variation() : "");
    Path file = test.file().startsWith(workspace) ? workspace.relativize(test.file()) : test.file();
    for (Result result : results) {
      if (counts.merge(level, 1, Integer::sum) > LIMIT) {
        continue;
      }
      Explanation why = Wording.explain(result);
      String message = String.join("\n", why.lines());
      screen.bare(
          "::%s file=%s,line=%s,title=%s::%s"
              .formatted(
                  level,
                  property(file.toString().replace(File.separatorChar, '/')),
                  Math.max(1, why.line().orElse(1)),
                  property(title),
                  data(message.substring(0, Math.min(message.length(), MAX_LENGTH)))));
    }
  }

  private static String data(String text) {
    return ConsoleReport.printable(
        text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"));
  }

  private static String property(String text) {
    return data(text).replace(":", "%3A").replace(",", "%2C");
  }
}
