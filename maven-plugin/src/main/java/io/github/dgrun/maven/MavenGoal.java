package io.github.dgrun.maven;

import io.github.dgrun.internal.abi.AbiGoal;
import io.github.dgrun.internal.abi.AbiSettings;
import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.goal.Goal;
import io.github.dgrun.internal.goal.Goals;
import io.github.dgrun.internal.goal.repro.Repro;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugin.logging.Log;

/**
 * One execution of a goal: from a mojo's parameters to settings, and from the outcome to Maven's
 * exceptions.
 */
record MavenGoal(Goal goal, MavenBuild build, MojoValues values, Log log) {
  void execute() throws MojoExecutionException, MojoFailureException {
    MavenBisection bisection = new MavenBisection(build, log);
    if (takes(Schema.BISECT)
        && values.texts(Schema.BISECT.name()).contains("true")
        && bisection.begin()) {
      return;
    }
    Modules modules = new Modules(build.session(), build.execution(), build.lifecycle());
    if (takes(Schema.SRCDIR) && modules.areMeant()) {
      modules.runInEach();
      return;
    } else if (takes(AbiSettings.LIBRARY) && !values.isOn("skip")) {
      if (AbiProject.isSkippedWithTests(values::isOn, log)) {
        return;
      }
    } else if (values.isOn("skip") || values.isOn("skipTests") || values.isOn("skipAllTests")) {
      log.info("Tests are skipped.");
      return;
    }
    warnOfMisspellings();
    Settings settings = settings();
    Outcome outcome;
    try {
      outcome = run(settings, new MavenScreen(log));
    } catch (CannotRunException e) {
      goal.withdrawal().accept(settings);
      throw new MojoExecutionException(e.getMessage());
    }
    if (outcome.status() == Outcome.Status.FAILED) {
      bisection.markBad();
    }
    if (outcome.status() == Outcome.Status.NOT_RUN
        || outcome.status() == Outcome.Status.CANNOT_SAY) {
      throw new MojoExecutionException(outcome.message());
    } else if (outcome.status() == Outcome.Status.FAILED && values.isOn("testFailureIgnore")) {
      log.error(outcome.message());
    } else if (outcome.status() == Outcome.Status.FAILED) {
      throw new MojoFailureException(outcome.message());
    }
  }

  private boolean takes(Setting<?> setting) {
    return goal.settings().contains(setting);
  }

  private List<String> notBlank(Setting<String> setting) {
    return values.texts(setting.name()).stream().filter(text -> !text.isBlank()).toList();
  }

  private Settings settings() {
    Settings settings = new Settings(build.base(), MavenGoal::spell);
    for (Setting<?> setting : goal.settings()) {
      settings = settings.with(setting, values.texts(setting.name()));
    }
    Path output = settings.path(Schema.OUTDIR).orElse(build.defaultOutput());
    List<String> variables = new TestJvm(build, values).variables();
    String task = build.session().getUserProperties().getProperty(Schema.SLURM_TASK.name());
    return settings
        .with(
            Schema.SRCDIR, settings.path(Schema.SRCDIR).orElse(build.base().resolve("src/test/dg")))
        .with(Schema.OUTDIR, output.resolve(subfolder()))
        .with(Schema.ENV, Lists.concat(variables, notBlank(Schema.ENV)))
        .with(Schema.BOARDS, notBlank(Schema.BOARDS))
        .with(Schema.PERMUTE, Lists.concat(values.texts("permutations"), notBlank(Schema.PERMUTE)))
        .with(Schema.SLURM_TASK, Stream.ofNullable(task).toList());
  }

  /** Where in the output folder the goal writes. One that the command names is the goal's alone. */
  private String subfolder() {
    boolean named = build.session().getUserProperties().containsKey(Schema.OUTDIR.property());
    if (goal.equals(Goals.REPRO) || goal.equals(Goals.REDUCE)) {
      return named ? "" : Repro.SUBFOLDER;
    }
    return takes(AbiSettings.LIBRARY) ? AbiGoal.SUBFOLDER : "";
  }

  private static String spell(Setting<?> setting) {
    return "-D"
        + setting.property()
        + (setting.equals(AbiSettings.ACCEPTED) ? ", by default " + AbiProject.ACCEPTED : "");
  }

  private Outcome run(Settings settings, Screen screen) {
    if (takes(AbiSettings.LIBRARY)) {
      return new AbiProject(build).run(settings, new Frontend(screen, 0, test -> "mvn verify"));
    }
    AgainCommand again = new AgainCommand(build.session(), build.project(), build.execution());
    Frontend frontend =
        new Frontend(screen, 0, test -> again.of(test.name(), goal))
            .withRepro(
                test ->
                    goal.equals(Goals.CHECK) && Repro.helps(test) ? again.repro(test.name()) : "");
    if (!takes(Schema.SRCDIR)) {
      return goal.run(settings, frontend);
    }
    // A module in which nothing is selected is skipped, and keeps its reports.
    Goal sparing =
        MavenRevision.servingRevisions(
            new Goal(goal.name(), goal.description(), goal.groups(), goal.action()),
            build,
            former -> new ProjectTools(former).addTo(settings, values, log));
    Demands.Witness witness =
        takes(Schema.JOBS) ? Demands.Witness.BUILDS_TESTS : Demands.Witness.READS_TESTS;
    return new ModuleSelection(build.session(), build.project(), build.execution(), witness)
        .run(
            SuiteSettings.of(settings),
            (File) values.byName().get(Schema.SRCDIR.name()),
            (String) values.byName().get(Schema.PATTERNS.name()),
            screen,
            patterns ->
                sparing.run(
                    forModule(settings, patterns),
                    frontend.withSameCommand(() -> again.forSlurm(patterns))));
  }

  /** The settings with this module's part of the patterns, and with what its project gives Java. */
  private Settings forModule(Settings given, List<String> patterns) {
    Settings settings = given.with(Schema.PATTERNS, patterns);
    if (!patterns.isEmpty()) {
      // As with Surefire, naming tests overrides the project's includes and excludes.
      settings = settings.with(Schema.INCLUDES, List.of()).with(Schema.EXCLUDES, List.of());
    }
    if (takes(Schema.JDK)) {
      settings = new ProjectTools(build).addTo(settings, values, log);
    }
    if (takes(Schema.JOBS)) {
      new ProjectTools(build).refuseStaleClasses(settings);
    }
    return settings;
  }

  private void warnOfMisspellings() {
    PluginDescriptor plugin = build.execution().getMojoDescriptor().getPluginDescriptor();
    Misspellings found = new Misspellings(plugin);
    // Each is said once in a build, however many goals and modules share the setting.
    Map<String, Object> said =
        build.session().getPluginContext(plugin, build.session().getTopLevelProject());
    Stream.of(
            found.inConfiguration(build.execution().getPlugin()),
            found.inProperties(
                build.session().getUserProperties(), build.project().getProperties()))
        .flatMap(List::stream)
        .filter(warning -> said.putIfAbsent(warning, true) == null)
        .forEach(log::warn);
  }
}
