package io.github.dgrun.maven;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.engine.selection.Selection;
import io.github.dgrun.internal.format.directives.discovery.SuiteScanner;
import io.github.dgrun.internal.goal.runtest.Runtest;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.NothingSelectedException;
import java.io.File;
import java.nio.file.Files;
import java.util.List;
import java.util.Properties;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * One execution's part in what the command line selects. That is said to the whole build, so it may
 * select nothing here, if it selects something elsewhere. What a pom selects must be found here.
 */
record ModuleSelection(
    MavenSession session, MavenProject project, MojoExecution execution, Demands.Witness witness) {
  private static final List<String> NARROWING =
      List.of(
          Schema.RERUN_FAILED.property(),
          Schema.INCLUDES.property(),
          Schema.EXCLUDES.property(),
          Schema.INTERACTIVE.property(),
          Schema.RUNTEST_FLAGS.property(),
          Runtest.VARIABLE);

  private Properties given() {
    return session.getUserProperties();
  }

  /**
   * Runs the goal on this module's part of the patterns, or says why the module is skipped.
   *
   * @param srcdir the parameter, if it is set
   * @param test the parameter, if it is set
   */
  Outcome run(
      SuiteSettings suite,
      @Nullable File srcdir,
      @Nullable String test,
      Screen screen,
      Function<List<String>, Outcome> goal) {
    boolean forAll = test != null && test.equals(given().getProperty("dgrun.test"));
    List<String> asked = forAll ? split(test) : List.of();
    boolean exists = Files.exists(suite.root());
    boolean suiteForAll = isShared() && srcdir != null && isGiven(srcdir);
    if (suiteForAll) {
      demand("no module has the suite " + given().getProperty("dgrun.srcdir"), exists);
    }
    if (execution.getSource() == MojoExecution.Source.CLI
        && witness == Demands.Witness.BUILDS_TESTS
        && !suiteForAll) {
      // Tests that were asked for by name must be somewhere.
      demand(
          "no module has a suite, which is src/test/dg unless dgrun.srcdir says otherwise", exists);
    }
    // A suite that the user named must exist, or a slip of the pen would make the build green.
    boolean optional =
        project.getFile() != null
            && (srcdir == null || suiteForAll || !project.getModules().isEmpty());
    if (optional && !exists) {
      return skip("No suite in " + Disk.shortPath(suite.root()), asked, screen);
    }
    List<String> patterns =
        test != null && !test.isBlank() && new File(suite.root().toFile(), test).exists()
            ? List.of(test)
            : split(test);
    if (!isShared() || (asked.isEmpty() && !isNarrowed())) {
      return goal.apply(patterns);
    }
    List<String> own =
        asked.isEmpty()
            ? patterns
            : patterns.stream().filter(pattern -> matches(pattern, suite)).toList();
    if (own.isEmpty() && !asked.isEmpty()) {
      return skip(test + " matches no test in " + Disk.shortPath(suite.root()), asked, screen);
    }
    try {
      Outcome outcome = goal.apply(own);
      // A file's own name may hold a comma, at which other modules have split it.
      settle(asked, own.stream().flatMap(pattern -> split(pattern).stream()).toList(), true);
      return outcome;
    } catch (NothingSelectedException e) {
      return skip("Nothing is selected here (" + e.getMessage() + ")", asked, screen);
    }
  }

  private static boolean matches(String pattern, SuiteSettings suite) {
    return Selection.of(TestFile.Kind.NORMAL, List.of(pattern))
        .matches(SuiteScanner.scan(suite.root(), suite.loadProfile().layout(), suite.root()));
  }

  private static List<String> split(@Nullable String test) {
    return Stream.ofNullable(test)
        .flatMap(text -> Stream.of(text.split(",")))
        .map(String::strip)
        .filter(pattern -> !pattern.isEmpty())
        .toList();
  }

  private boolean isGiven(File srcdir) {
    String path = given().getProperty("dgrun.srcdir");
    return path != null
        && project
            .getBasedir()
            .toPath()
            .resolve(path)
            .normalize()
            .equals(srcdir.toPath().normalize());
  }

  /** Whether another execution may get the same command line. */
  private boolean isShared() {
    return session.getProjects().size() > 1
        || (execution.getSource() == MojoExecution.Source.LIFECYCLE
            && execution.getPlugin().getExecutions().stream()
                    .mapToInt(bound -> bound.getGoals().size())
                    .sum()
                > 1);
  }

  /** Few suites have performance tests, so to ask for them by name is to select. */
  private boolean isNarrowed() {
    return witness == Demands.Witness.BUILDS_TESTS
        && (Environment.all().get(Runtest.VARIABLE) != null
            || NARROWING.stream()
                .anyMatch(name -> !given().getProperty(name, "false").equals("false"))
            || (execution.getSource() == MojoExecution.Source.CLI
                && execution.getGoal().equals("check-performance")));
  }

  private Outcome skip(String why, List<String> asked, Screen screen) {
    screen.info(why + "; skipped.");
    settle(asked, List.of(), false);
    return Outcome.passed("skipped");
  }

  private void settle(List<String> asked, List<String> found, boolean ran) {
    for (String pattern : asked) {
      demand(pattern + " selects no test in any module", found.contains(pattern));
    }
    if (isShared() && isNarrowed()) {
      demand("no test is selected in any module", ran);
    }
  }

  private void demand(String complaint, boolean isMet) {
    new Demands(session).record(witness, complaint, isMet);
  }
}
