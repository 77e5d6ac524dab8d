package io.github.dgrun.internal.format.directives;

import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.format.directives.dialect.JtregSettings;
import io.github.dgrun.internal.target.CompilerChoice;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.toolchain.gcc.NativeSettings;
import io.github.dgrun.internal.toolchain.javac.JavaSettings;

/** The user's choices for each toolchain. */
public record ToolSettings(NativeSettings natives, JavaSettings java, JtregSettings jtreg) {
  /** For one pass of a run that may have several compilers. */
  public static ToolSettings of(Settings settings, Variation variation) {
    // The pass for the other languages has no compiler of its own, and starts none.
    CompilerChoice choice =
        variation.compiler().label().isEmpty()
            ? CompilerChoice.several(settings).stream().findFirst().orElse(CompilerChoice.ONLY)
            : variation.compiler();
    return of(choice.narrow(settings));
  }

  public static ToolSettings of(Settings settings) {
    return new ToolSettings(
        NativeSettings.of(settings), JavaSettings.of(settings), JtregSettings.of(settings));
  }
}
