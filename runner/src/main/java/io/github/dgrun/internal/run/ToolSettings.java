package io.github.dgrun.internal.run;

import io.github.dgrun.internal.toolchain.gcc.NativeSettings;
import io.github.dgrun.internal.toolchain.javac.JavaSettings;

/** The user's choices for each toolchain. */
public record ToolSettings(NativeSettings natives, JavaSettings java) {}
