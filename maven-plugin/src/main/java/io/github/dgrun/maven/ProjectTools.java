package io.github.dgrun.maven;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.toolchain.javac.JavaSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.toolchain.Toolchain;

/** The JDK, the class paths and the compiler's flags that a Maven build gives Java tests. */
record ProjectTools(MavenBuild build) {
  /**
   * The settings, with the project's paths and flags before their own.
   *
   * @param wanted what a JDK of {@code toolchains.xml} must match, if the user says
   */
  Settings addTo(Settings given, Map<String, String> wanted) {
    Settings settings =
        given.find(Schema.JDK).isPresent()
            ? given
            : jdk(wanted).map(home -> given.with(Schema.JDK, home)).orElse(given);
    if (!build.hasProject()) {
      return settings;
    }
    JavaProject java = new JavaProject(build.project(), build.session(), build.repositories());
    settings = before(java.classPath(), Schema.CLASSPATH, settings);
    settings = before(java.processorPath(), Schema.PROCESSOR_PATH, settings);
    return before(List.of(ShellWords.join(java.javacFlags())), Schema.JAVAC_FLAGS, settings);
  }

  private static Settings before(List<?> values, Setting<String> setting, Settings settings) {
    return settings.with(
        setting,
        Lists.concat(values.stream().map(String::valueOf).toList(), settings.texts(setting)));
  }

  /** A goal that is called by name follows no build, so its classes may be old. */
  void refuseStaleClasses(Settings settings) {
    if (build.hasProject()
        && build.execution().getSource() == MojoExecution.Source.CLI
        && !FileTree.matching(SuiteSettings.of(settings).root(), List.of("**/*.java")).isEmpty()) {
      JavaSettings java = JavaSettings.of(settings);
      new StaleClasses(build.session(), build.project(), build.projects())
          .refuseAmong(Lists.concat(java.classPath(), java.processorPath()));
    }
  }

  private Optional<Path> jdk(Map<String, String> wanted) {
    Toolchain toolchain = build.toolchains().getToolchainFromBuildContext("jdk", build.session());
    if (!wanted.isEmpty()) {
      List<Toolchain> matching = build.toolchains().getToolchains(build.session(), "jdk", wanted);
      if (matching.isEmpty()) {
        throw new CannotRunException("toolchains.xml has no JDK that matches " + wanted);
      }
      toolchain = matching.get(0);
    }
    if (toolchain == null) {
      return Optional.empty();
    }
    String java = toolchain.findTool("java");
    if (java == null) {
      throw new CannotRunException("the toolchain " + toolchain + " has no bin/java");
    }
    return Optional.of(Path.of(java).resolveSibling("..").normalize());
  }
}
