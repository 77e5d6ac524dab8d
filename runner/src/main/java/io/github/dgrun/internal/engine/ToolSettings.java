package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.toolchain.gcc.NativeSettings;
import io.github.dgrun.internal.toolchain.javac.JavaSettings;

/** The user's choices for each toolchain. */
public record ToolSettings(NativeSettings natives, JavaSettings java) {
  public static ToolSettings of(Settings settings) {
    return new ToolSettings(NativeSettings.of(settings), JavaSettings.of(settings));
  }
}
