package io.github.dgrun.internal.report;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.model.Event;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The reports that every run writes. A new one is a {@code Consumer<Event>} and a line here. */
final class Reports {
  private Reports() {}

  static List<Consumer<Event>> open(Event.RunStarted run, Frontend frontend) {
    return open(run, frontend, Environment.all());
  }

  static List<Consumer<Event>> open(
      Event.RunStarted run, Frontend frontend, Map<String, String> environment) {
    boolean onGitHub = "true".equals(environment.get("GITHUB_ACTIONS"));
    Frontend guarded =
        onGitHub ? frontend.on(new GitHubAnnotations.Guarded(frontend.screen())) : frontend;
    Path workspace = Path.of(environment.getOrDefault("GITHUB_WORKSPACE", "")).toAbsolutePath();
    ReportFiles.makeRoom(run.output(), run.name(), guarded.notices());
    return List.of(
        DejaGnuFile.summary(run),
        DejaGnuFile.log(run),
        new ResultsFile(run, frontend),
        new JUnitFile(run, frontend),
        new HtmlPage(run, frontend),
        new ConsoleReport(run, guarded),
        onGitHub ? new GitHubAnnotations(run, frontend.screen(), workspace) : event -> {},
        frontend.listener());
  }
}
