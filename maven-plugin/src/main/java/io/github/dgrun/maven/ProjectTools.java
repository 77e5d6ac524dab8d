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
import java.util.TreeMap;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.toolchain.Toolchain;

/** The JDK, the class paths and the compiler's flags that a Maven build gives Java tests. */
record ProjectTools(MavenBuild build) {
  /** The settings, with the project's paths and flags before their own. */
  Settings addTo(Settings given, MojoValues values, Log log) {
    Surefire surefire = Surefire.of(build, values);
    Settings settings =
        given.find(Schema.JDK).isPresent()
            ? given
            : jdk(values.table("jdkToolchain"), surefire)
                .map(home -> given.with(Schema.JDK, home))
                .orElse(given);
    List<String> jvmFlags = new TestJvm(build, values).flags();
    settings = before(List.of(ShellWords.join(jvmFlags)), Schema.JVM_FLAGS, settings);
    if (!build.hasProject()) {
      return settings;
    }
    JavaProject java = new JavaProject(build);
    List<Path> classPath = surefire.adjust(java.classPath());
    if (settings.isOn(Schema.USE_MODULE_PATH) && java.isModule()) {
      // The test classes may be a module too, and the first is taken for the project.
      classPath = Lists.concat(List.of(java.output()), classPath).stream().distinct().toList();
    } else if (settings.isOn(Schema.USE_MODULE_PATH)) {
      log.warn("useModulePath is ignored: this project has no module-info.class");
      settings = settings.with(Schema.USE_MODULE_PATH, false);
    }
    classPath = new VersionedClasses(build).addTo(classPath, settings.isOn(Schema.USE_MODULE_PATH));
    settings = before(classPath, Schema.CLASSPATH, settings);
    settings = before(java.processorPath(), Schema.PROCESSOR_PATH, settings);
    List<String> javacFlags = java.javacFlags(values.isOn("useCompilerArgs"));
    return before(List.of(ShellWords.join(javacFlags)), Schema.JAVAC_FLAGS, settings);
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

  /** This plugin's own choice goes before Surefire's. */
  private Optional<Path> jdk(Map<String, String> own, Surefire surefire) {
    if (own.values().stream().anyMatch(value -> !value.isEmpty())) {
      return toolchain(own);
    }
    return surefire.jvmHome().or(() -> toolchain(surefire.settings().table("jdkToolchain")));
  }

  /** The JDK of {@code toolchains.xml} that matches what is wanted, or else the build's. */
  private Optional<Path> toolchain(Map<String, String> requirements) {
    Map<String, String> wanted = new TreeMap<>(requirements);
    wanted.values().removeIf(String::isEmpty);
    // Maven 4 fails when it is asked for the toolchain of a build that has no project.
    Toolchain toolchain =
        build.hasProject()
            ? build.toolchains().getToolchainFromBuildContext("jdk", build.session())
            : null;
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
