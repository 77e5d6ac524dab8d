package io.github.dgrun.maven;

import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.base.ShellWords;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.run.SuiteSettings;
import io.github.dgrun.internal.suite.Selection;
import io.github.dgrun.internal.suite.TestFile;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** A goal that builds tests: which ones, how many at once, and how loudly. */
abstract class RunMojo extends ToolMojo {
  /**
   * Properties that choose among tests or rewrite files, which a command that names one test must
   * not repeat.
   */
  private static final Set<String> CHOOSING =
      Set.of(
          "dgrun.test",
          "dgrun.files",
          "dgrun.includes",
          "dgrun.excludes",
          "dgrun.shard",
          "dgrun.timings",
          "dgrun.slurm",
          "dgrun.slurmOptions",
          "dgrun.rerunFailed",
          "dgrun.updateKnownFailures",
          "dgrun.bless");

  /** Files, folders or globs, relative to the suite and separated by commas. */
  @Parameter(property = "dgrun.test")
  @Nullable String test;

  /** A file that lists the tests to take. */
  @Parameter(property = "dgrun.files")
  @Nullable File files;

  /** Takes only tests that match one of these Ant-style patterns. */
  @Parameter(property = "dgrun.includes")
  List<String> includes = new ArrayList<>();

  /** Leaves out tests that match one of these Ant-style patterns. */
  @Parameter(property = "dgrun.excludes")
  List<String> excludes = new ArrayList<>();

  /** How many tests at once. The default is one for each core. */
  @Parameter(property = "dgrun.jobs")
  int jobs = Runtime.getRuntime().availableProcessors();

  /** 1 shows every result and probe, and 2 every command too. */
  @Parameter(property = "dgrun.verbose")
  int verbose;

  Selection selection(SuiteSettings suite, TestFile.Kind kind) {
    Path list = files == null ? null : files.toPath();
    if (test == null || test.isBlank()) {
      return new Selection(kind, List.of(), list, includes, excludes);
    }
    List<String> patterns = patterns(test, suite);
    // As with Surefire, naming tests overrides the project's includes and excludes.
    return new Selection(kind, patterns, list, List.of(), List.of());
  }

  /** This goal as a command line names it. */
  String goal() {
    // An execution's own configuration applies only when it is named.
    boolean configured =
        execution.getSource() == MojoExecution.Source.LIFECYCLE
            && !execution.getExecutionId().equals("default");
    String plugin =
        project.getPlugin(execution.getPlugin().getKey()) == null
            ? execution.getPlugin().getId()
            : "dgrun";
    return plugin
        + ":"
        + execution.getGoal()
        + (configured ? "@" + execution.getExecutionId() : "");
  }

  /** The patterns in a value of {@code dgrun.test}. A file's own name may hold a comma. */
  static List<String> patterns(@Nullable String test, SuiteSettings suite) {
    if (test == null || test.isBlank()) {
      return List.of();
    }
    return new File(suite.root().toFile(), test).exists()
        ? List.of(test)
        : Stream.of(test.split(","))
            .map(String::strip)
            .filter(pattern -> !pattern.isEmpty())
            .toList();
  }

  Frontend frontend(Screen screen) {
    List<String> words = new ArrayList<>(List.of("mvn"));
    if (session.getProjects().size() > 1) {
      words.addAll(List.of("-pl", ":" + project.getArtifactId()));
    }
    words.add(goal());
    Properties given = session.getUserProperties();
    given.stringPropertyNames().stream()
        .filter(name -> name.startsWith("dgrun.") && !CHOOSING.contains(name))
        .sorted()
        .forEach(name -> words.add("-D" + name + "=" + given.getProperty(name)));
    return new Frontend(
        screen,
        verbose,
        report -> ShellWords.join(Lists.concat(words, List.of("-Ddgrun.test=" + report.name()))));
  }
}
