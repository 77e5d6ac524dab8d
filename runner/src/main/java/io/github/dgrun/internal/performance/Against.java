package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.run.ToolSettings;
import io.github.dgrun.internal.toolchain.gcc.NativeSettings;
import io.github.dgrun.internal.toolchain.javac.JavaSettings;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How the configuration to compare with differs from the run's own. What is null is the same. */
public record Against(
    @Nullable String cxx,
    @Nullable String cc,
    @Nullable String flags,
    @Nullable String linkFlags,
    @Nullable Path jdk,
    @Nullable String classPath,
    @Nullable String jvmFlags) {

  /** The other configuration, if any part of one was given. */
  public Optional<ToolSettings> applyTo(ToolSettings own) {
    if (Stream.of(cxx, cc, flags, linkFlags, jdk, classPath, jvmFlags).allMatch(Objects::isNull)) {
      return Optional.empty();
    }
    return Optional.of(new ToolSettings(natives(own.natives()), java(own.java())));
  }

  private JavaSettings java(JavaSettings own) {
    JavaSettings given = JavaSettings.parse(jdk, classPath, null, null, jvmFlags);
    return new JavaSettings(
        (jdk == null ? own : given).jdk(),
        (classPath == null ? own : given).classPath(),
        own.processorPath(),
        own.javacFlags(),
        (jvmFlags == null ? own : given).jvmFlags());
  }

  private NativeSettings natives(NativeSettings own) {
    NativeSettings given = NativeSettings.parse(cxx, cc, flags, linkFlags, own.linker());
    return new NativeSettings(
        (cxx == null ? own : given).cxx(),
        (cc == null ? own : given).cc(),
        (flags == null ? own : given).flags(),
        (linkFlags == null ? own : given).linkFlags(),
        own.linker());
  }
}
