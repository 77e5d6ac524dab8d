package io.github.dgrun.maven;

import io.github.dgrun.internal.engine.Shutdown;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;

/**
 * Gives Maven the exit codes of {@code git bisect run}. Its own is 1 for a project that does not
 * compile too, and no plugin is asked then. So the goal has a second Maven compile and test.
 */
record MavenBisection(MavenBuild build, Log log) {
  private static final String BEGUN = "dgrun bisection";
  private static final String BAD = "dgrun bad revision";

  /**
   * Marks the second Maven, which exits with {@link #SAYS_BAD} so as to be told from any other
   * failure.
   */
  private static final String INNER = "dgrunBisecting";

  private static final int SAYS_BAD = 3;
  private static final int CANNOT_SAY = Outcome.Status.CANNOT_SAY.exitCode();

  /** Gives whether a second Maven has done the work, and found the revision good. */
  boolean begin() throws MojoExecutionException, MojoFailureException {
    MavenSession session = build.session();
    Map<String, Object> shared = session.getRequest().getData();
    synchronized (session.getRequest()) {
      if (shared.putIfAbsent(BEGUN, true) != null) {
        return false;
      }
      BuildEnd.before(session, this::exit);
    }
    if (isInner() || !build.hasProject()) {
      return false;
    } else if (session.getGoals().size() > 1 || !session.getGoals().get(0).contains(":")) {
      log.warn(
          "Call dgrun:check alone: after other goals, a revision that does not compile counts as bad.");
      return false;
    }
    List<String> words =
        new AgainCommand(session, build.project(), build.execution()).afterCompiling(INNER);
    Finished inner =
        Processes.run(
            new Command(words, Path.of("").toAbsolutePath(), Map.of(), null, Duration.ofDays(1)));
    inner.text().lines().forEach(log::info);
    if (inner.exit().equals(new Exit.Status(SAYS_BAD))) {
      markBad();
      throw new MojoFailureException("this revision is bad");
    } else if (!inner.succeeded()) {
      throw new MojoExecutionException("it does not build, or its tests prove nothing");
    }
    return true;
  }

  private boolean isInner() {
    return build.session().getUserProperties().containsKey(INNER);
  }

  void markBad() {
    synchronized (build.session().getRequest()) {
      build.session().getRequest().getData().put(BAD, true);
    }
  }

  private void exit() {
    boolean bad = build.session().getRequest().getData().containsKey(BAD);
    List<Throwable> problems = build.session().getResult().getExceptions();
    if (bad && isInner()) {
      Shutdown.exit(SAYS_BAD);
    } else if (!bad && !problems.isEmpty()) {
      problems.forEach(
          problem -> log.error("Exit code " + CANNOT_SAY + ": " + problem.getMessage()));
      Shutdown.exit(CANNOT_SAY);
    }
  }
}
