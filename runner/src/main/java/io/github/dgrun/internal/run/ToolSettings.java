package io.github.dgrun.internal.run;

import io.github.dgrun.internal.toolchain.gcc.NativeSettings;

/** The user's choices for each toolchain. */
public record ToolSettings(NativeSettings natives) {}
