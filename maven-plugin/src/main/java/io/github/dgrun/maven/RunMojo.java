package io.github.dgrun.maven;

import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.run.SuiteSettings;
import io.github.dgrun.internal.run.ToolSettings;
import io.github.dgrun.internal.suite.FileTree;
import io.github.dgrun.internal.suite.Selection;
import io.github.dgrun.internal.suite.TestFile;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.ProjectBuilder;
import org.jspecify.annotations.Nullable;

/** A goal that builds tests: which ones, how many at once, and how loudly. */
abstract class RunMojo extends ToolMojo {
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

  @Inject ProjectBuilder projectBuilder;

  @Override
  @Nullable String test() {
    return test;
  }

  @Override
  Demands.Witness witness() {
    return Demands.Witness.BUILDS_TESTS;
  }

  Selection selection(List<String> patterns, TestFile.Kind kind) {
    Path list = files == null ? null : files.toPath();
    // As with Surefire, naming tests overrides the project's includes and excludes.
    return patterns.isEmpty()
        ? new Selection(kind, patterns, list, includes, excludes)
        : new Selection(kind, patterns, list, List.of(), List.of());
  }

  /** The tools. A goal that is called by name follows no build, so its classes may be old. */
  ToolSettings freshTools(SuiteSettings suite) {
    ToolSettings tools = tools();
    if (hasProject()
        && execution.getSource() == MojoExecution.Source.CLI
        && !FileTree.matching(suite.root(), List.of("**/*.java")).isEmpty()) {
      new StaleClasses(session, project, projectBuilder)
          .refuseAmong(Lists.concat(tools.java().classPath(), tools.java().processorPath()));
    }
    return tools;
  }

  AgainCommand again() {
    return new AgainCommand(session, project, execution);
  }

  Frontend frontend(Screen screen) {
    return new Frontend(screen, verbose, report -> again().of(report.name()));
  }
}
