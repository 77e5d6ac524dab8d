package io.github.dgrun.maven;

import io.github.dgrun.internal.run.ToolSettings;
import io.github.dgrun.internal.toolchain.gcc.NativeSettings;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** A goal that uses compilers. */
abstract class ToolMojo extends JavaMojo {
  /** The C++ compiler. The default is g++, c++ or clang++. */
  @Parameter(property = "dgrun.cxx")
  @Nullable String cxx;

  /** The C compiler. The default is the C++ compiler's sibling. */
  @Parameter(property = "dgrun.cc")
  @Nullable String cc;

  /** Flags for every C and C++ build. */
  @Parameter(property = "dgrun.flags")
  @Nullable String flags;

  /** Flags for every link. */
  @Parameter(property = "dgrun.ldflags")
  @Nullable String ldflags;

  /** The linker to use in place of the compiler's own: mold, lld or gold. */
  @Parameter(property = "dgrun.linker")
  @Nullable String linker;

  ToolSettings tools() {
    return new ToolSettings(NativeSettings.parse(cxx, cc, flags, ldflags, linker), java());
  }
}
