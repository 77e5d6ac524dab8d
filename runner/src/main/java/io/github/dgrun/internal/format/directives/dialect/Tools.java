package io.github.dgrun.internal.format.directives.dialect;

import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.gcc.NativeToolchain;
import io.github.dgrun.internal.toolchain.javac.JavaSteps;

/** What a dialect may ask of a pass. Each tool is set up when it is first asked for. */
public interface Tools {

  ToolchainContext context();

  JavaSteps javaSteps();

  NativeToolchain natives();

  JtregSettings jtreg();
}
