package io.github.dgrun.maven;

import java.nio.file.Path;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectBuilder;
import org.apache.maven.toolchain.ToolchainManager;
import org.eclipse.aether.DefaultRepositoryCache;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositorySystem;

/** What Maven gives one execution of a mojo, beside its parameters. */
record MavenBuild(
    MavenSession session,
    MavenProject project,
    MojoExecution execution,
    LifecycleExecutor lifecycle,
    ProjectBuilder projects,
    ToolchainManager toolchains,
    RepositorySystem repositories) {
  boolean hasProject() {
    return project.getFile() != null;
  }

  /** The module's folder, or without a project the one in which Maven was started. */
  Path base() {
    return hasProject()
        ? project.getBasedir().toPath()
        : Path.of(session.getExecutionRootDirectory());
  }

  /** The same execution in another build. */
  MavenBuild with(MavenSession otherSession, MavenProject otherProject) {
    return new MavenBuild(
        otherSession, otherProject, execution, lifecycle, projects, toolchains, repositories);
  }

  /** A session that neither sees this build's modules, nor remembers what was read from them. */
  DefaultRepositorySystemSession repositorySessionWithoutReactor() {
    return new DefaultRepositorySystemSession(session.getRepositorySession())
        .setWorkspaceReader(null)
        .setCache(new DefaultRepositoryCache());
  }

  Path defaultOutput() {
    return (hasProject() ? Path.of(project.getBuild().getDirectory()) : base().resolve("target"))
        .resolve("dgrun-reports");
  }
}
