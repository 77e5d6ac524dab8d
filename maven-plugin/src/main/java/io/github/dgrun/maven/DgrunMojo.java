package io.github.dgrun.maven;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.result.Outcome;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * What every goal shares: skipping, the output folder, and turning an outcome into an exception.
 */
abstract class DgrunMojo extends AbstractMojo {
  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  MavenSession session;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  MavenProject project;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  MojoExecution execution;

  /** Where reports go. The default is {@code target/dgrun-reports}. */
  @Parameter(property = "dgrun.outdir")
  @Nullable File outdir;

  /** Skips the goal. */
  @Parameter(property = "dgrun.skip")
  boolean skip;

  /** Skips the goal, as it does Surefire's. */
  @Parameter(property = "skipTests")
  boolean skipTests;

  /** Skips the goal, as it does the compiling and running of unit tests. */
  @Parameter(property = "maven.test.skip")
  boolean skipAllTests;

  /** Reports failures without failing the build. A run that could not be made still fails it. */
  @Parameter(property = "maven.test.failure.ignore")
  boolean testFailureIgnore;

  @Inject LifecycleExecutor lifecycleExecutor;

  abstract Outcome run(Screen screen);

  /** Whether each module has work of its own for the goal. */
  boolean isForEachModule() {
    return true;
  }

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    Modules modules = new Modules(session, execution, lifecycleExecutor);
    if (isForEachModule() && modules.areMeant()) {
      modules.runInEach();
      return;
    } else if (skip || skipTests || skipAllTests) {
      getLog().info("Tests are skipped.");
      return;
    }
    warnOfMisspellings();
    Outcome outcome;
    try {
      outcome = run(new MavenScreen(getLog()));
    } catch (CannotRunException e) {
      throw new MojoExecutionException(e.getMessage());
    }
    if (outcome.status() == Outcome.Status.NOT_RUN) {
      throw new MojoExecutionException(outcome.message());
    } else if (outcome.status() == Outcome.Status.FAILED && testFailureIgnore) {
      getLog().error(outcome.message());
    } else if (outcome.status() == Outcome.Status.FAILED) {
      throw new MojoFailureException(outcome.message());
    }
  }

  private void warnOfMisspellings() {
    PluginDescriptor plugin = execution.getMojoDescriptor().getPluginDescriptor();
    Misspellings found = new Misspellings(plugin);
    // Each is said once in a build, however many goals and modules share the setting.
    Map<String, Object> said = session.getPluginContext(plugin, session.getTopLevelProject());
    Stream.of(
            found.inConfiguration(execution.getPlugin()),
            found.inProperties(session.getUserProperties(), project.getProperties()))
        .flatMap(List::stream)
        .filter(warning -> said.putIfAbsent(warning, true) == null)
        .forEach(getLog()::warn);
  }

  boolean hasProject() {
    return project.getFile() != null;
  }

  /** The module's folder, or without a project the one in which Maven was started. */
  Path base() {
    return hasProject()
        ? project.getBasedir().toPath()
        : Path.of(session.getExecutionRootDirectory());
  }

  Path output() {
    if (outdir != null) {
      return outdir.toPath();
    }
    return (hasProject() ? Path.of(project.getBuild().getDirectory()) : base().resolve("target"))
        .resolve("dgrun-reports");
  }
}
