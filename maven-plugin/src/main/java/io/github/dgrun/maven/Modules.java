package io.github.dgrun.maven;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutionException;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.project.MavenProject;

/**
 * Takes a goal that is called by name to each module of the build. Maven gives a goal that can do
 * without a project to the top module alone.
 */
record Modules(MavenSession session, MojoExecution execution, LifecycleExecutor lifecycle) {
  private static final String UNDER_WAY = "the goal is being taken to each module";

  /** Whether this is the call that stands for all modules. */
  boolean areMeant() {
    return execution.getSource() == MojoExecution.Source.CLI
        && session.getProjects().size() > 1
        && !shared().containsKey(UNDER_WAY)
        && !namesOneSubject();
  }

  /** A library, or a suite's full path, is the same from every module. */
  private boolean namesOneSubject() {
    Properties given = session.getUserProperties();
    return execution.getGoal().equals("check-abi")
        ? given.containsKey("dgrun.library")
        : new File(given.getProperty("dgrun.srcdir", "")).isAbsolute();
  }

  private Map<String, Object> shared() {
    return session.getPluginContext(
        execution.getMojoDescriptor().getPluginDescriptor(), session.getTopLevelProject());
  }

  /** Runs the goal in each module, with that module's configuration and dependencies. */
  void runInEach() throws MojoExecutionException, MojoFailureException {
    boolean failFast =
        MavenExecutionRequest.REACTOR_FAIL_FAST.equals(session.getReactorFailureBehavior());
    List<LifecycleExecutionException> failures = new ArrayList<>();
    shared().put(UNDER_WAY, true);
    try {
      for (MavenProject module : List.copyOf(session.getProjects())) {
        try {
          lifecycle.executeForkedExecutions(fork(module), session);
        } catch (LifecycleExecutionException e) {
          failures.add(e);
          if (failFast) {
            break;
          }
        }
      }
    } finally {
      shared().remove(UNDER_WAY);
    }
    String message = failures.stream().map(Modules::describe).collect(Collectors.joining("\n"));
    if (failures.stream().anyMatch(e -> !(e.getCause() instanceof MojoFailureException))) {
      throw new MojoExecutionException(message);
    } else if (!failures.isEmpty()) {
      throw new MojoFailureException(message);
    }
  }

  private static String describe(LifecycleExecutionException e) {
    return e.getProject() == null || e.getCause() == null
        ? String.valueOf(e.getMessage())
        : "in " + e.getProject().getArtifactId() + ": " + e.getCause().getMessage();
  }

  private MojoExecution fork(MavenProject module) throws MojoExecutionException {
    MavenSession inModule = session.clone();
    inModule.setCurrentProject(module);
    String task =
        "%s:%s@%s"
            .formatted(
                execution.getPlugin().getId(), execution.getGoal(), execution.getExecutionId());
    List<MojoExecution> plan;
    try {
      plan = lifecycle.calculateExecutionPlan(inModule, task).getMojoExecutions();
    } catch (Exception e) {
      // Maven declares ten kinds, which differ from release to release.
      throw new MojoExecutionException(
          "cannot plan " + task + " for " + module.getArtifactId() + ": " + e.getMessage(), e);
    }
    // Maven's log names the forked goal from the descriptor.
    MojoDescriptor forking = execution.getMojoDescriptor().clone();
    forking.setExecuteGoal(execution.getGoal());
    MojoExecution fork = new MojoExecution(forking, execution.getExecutionId());
    fork.setForkedExecutions(
        module.getGroupId() + ":" + module.getArtifactId() + ":" + module.getVersion(), plan);
    return fork;
  }
}
