package io.github.dgrun.cli;

import io.github.dgrun.internal.toolchain.javac.JavaSettings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for Java tests. */
final class JavaOptions {
  @Option(
      names = "--jdk",
      paramLabel = "DIR",
      description = "The JDK for Java tests. Default: the one that runs dgrun.")
  @Nullable Path jdk;

  @Option(
      names = "--classpath",
      paramLabel = "CP",
      description = "The libraries, and processors, that Java tests have.")
  @Nullable String classPath;

  @Option(
      names = "--processor-path",
      paramLabel = "CP",
      description = "Annotation processors and javac plugins that tests do not see.")
  @Nullable String processorPath;

  @Option(names = "--javac-flags", paramLabel = "FLAGS", description = "Flags for every javac.")
  @Nullable String javacFlags;

  @Option(names = "--jvm-flags", paramLabel = "FLAGS", description = "Flags for every test's JVM.")
  @Nullable String jvmFlags;

  JavaSettings settings() {
    return JavaSettings.parse(jdk, classPath, processorPath, javacFlags, jvmFlags);
  }
}
