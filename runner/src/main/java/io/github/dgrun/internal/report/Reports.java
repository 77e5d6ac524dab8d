package io.github.dgrun.internal.report;

import io.github.dgrun.internal.base.Disk;
import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.base.OwnFiles;
import io.github.dgrun.internal.result.Event;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The reports that every run writes. */
public final class Reports {
  private Reports() {}

  public static List<Consumer<Event>> open(Event.RunStarted run, Frontend frontend) {
    return open(run, frontend, System.getenv());
  }

  static List<Consumer<Event>> open(
      Event.RunStarted run, Frontend frontend, Map<String, String> environment) {
    ReportFiles.makeRoom(run.output(), run.name(), frontend.screen()::warning);
    List<Consumer<Event>> files =
        List.of(
            DejaGnuFile.summary(run),
            DejaGnuFile.log(run),
            new ResultsFile(run, frontend),
            new JUnitFile(run, frontend),
            new HtmlPage(run, frontend));
    if (!"true".equals(environment.get("GITHUB_ACTIONS"))) {
      return Lists.concat(files, List.of(new ConsoleReport(run, frontend)));
    }
    Screen screen = frontend.screen();
    Path workspace = Path.of(environment.getOrDefault("GITHUB_WORKSPACE", "")).toAbsolutePath();
    return Lists.concat(
        files,
        List.of(
            new ConsoleReport(run, frontend.on(new GitHubAnnotations.Guarded(screen))),
            new GitHubAnnotations(run, screen, workspace)));
  }

  /**
   * Removes an earlier run's reports, lest they be taken for those of a run that writes its own
   * only at its end. {@code results.jsonl} stays, as input to that run.
   */
  public static void withdraw(Path output, String profile) {
    Stream.of(profile + ".sum", profile + ".log", JUnitFile.name(profile), HtmlPage.NAME)
        .map(output::resolve)
        .filter(OwnFiles::isReport)
        .forEach(Disk::deleteFile);
  }
}
