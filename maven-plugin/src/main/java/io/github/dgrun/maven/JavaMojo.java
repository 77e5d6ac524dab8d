package io.github.dgrun.maven;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.toolchain.javac.JavaSettings;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.eclipse.aether.RepositorySystem;
import org.jspecify.annotations.Nullable;

/** A goal that may build Java tests. */
abstract class JavaMojo extends SuiteMojo {
  /** The home of the JDK for Java tests. The default is the build's toolchain, or Maven's JDK. */
  @Parameter(property = "dgrun.jdk")
  @Nullable File jdk;

  /** Chooses the JDK for Java tests from {@code toolchains.xml}, by version or vendor. */
  @Parameter Map<String, String> jdkToolchain = new HashMap<>();

  /** Libraries for Java tests, after the project's test class path. */
  @Parameter(property = "dgrun.classpath")
  @Nullable String classpath;

  /** Processors and javac plugins, after the compiler plugin's annotationProcessorPaths. */
  @Parameter(property = "dgrun.processorPath")
  @Nullable String processorPath;

  /** Flags for every javac. */
  @Parameter(property = "dgrun.javacFlags")
  @Nullable String javacFlags;

  /** Flags for every test's JVM. */
  @Parameter(property = "dgrun.jvmFlags")
  @Nullable String jvmFlags;

  @Inject ToolchainManager toolchainManager;

  @Inject RepositorySystem repositorySystem;

  JavaSettings java() {
    JavaSettings given = JavaSettings.parse(home(), classpath, processorPath, javacFlags, jvmFlags);
    if (!hasProject()) {
      return given;
    }
    JavaProject java = new JavaProject(project, session, repositorySystem);
    return new JavaSettings(
        given.jdk(),
        Lists.concat(java.classPath(), given.classPath()),
        Lists.concat(java.processorPath(), given.processorPath()),
        Lists.concat(java.javacFlags(), given.javacFlags()),
        given.jvmFlags());
  }

  private @Nullable Path home() {
    if (jdk != null) {
      return jdk.toPath();
    }
    Toolchain toolchain = toolchainManager.getToolchainFromBuildContext("jdk", session);
    if (!jdkToolchain.isEmpty()) {
      List<Toolchain> matching = toolchainManager.getToolchains(session, "jdk", jdkToolchain);
      if (matching.isEmpty()) {
        throw new CannotRunException("toolchains.xml has no JDK that matches " + jdkToolchain);
      }
      toolchain = matching.get(0);
    }
    if (toolchain == null) {
      return null;
    }
    String java = toolchain.findTool("java");
    if (java == null) {
      throw new CannotRunException("the toolchain " + toolchain + " has no bin/java");
    }
    return Path.of(java).resolveSibling("..").normalize();
  }
}
