package io.github.dgrun.cli;

import io.github.dgrun.internal.run.ToolSettings;
import io.github.dgrun.internal.toolchain.gcc.NativeSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that choose compilers and their options. */
final class ToolOptions {
  @Option(
      names = "--cxx",
      paramLabel = "CMD",
      description = "The C++ compiler. Default: g++, c++ or clang++.")
  @Nullable String cxx;

  @Option(
      names = "--cc",
      paramLabel = "CMD",
      description = "The C compiler. Default: the C++ compiler's sibling.")
  @Nullable String cc;

  @Option(names = "--flags", paramLabel = "FLAGS", description = "Flags for every C and C++ build.")
  @Nullable String flags;

  @Option(names = "--ldflags", paramLabel = "FLAGS", description = "Flags for every link.")
  @Nullable String linkFlags;

  @Option(names = "--linker", paramLabel = "NAME", description = "Link with mold, lld or gold.")
  @Nullable String linker;

  @Mixin JavaOptions java;

  ToolSettings settings() {
    return new ToolSettings(
        NativeSettings.parse(cxx, cc, flags, linkFlags, linker), java.settings());
  }
}
