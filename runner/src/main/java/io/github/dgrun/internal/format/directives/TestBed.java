package io.github.dgrun.internal.format.directives;

import io.github.dgrun.internal.engine.KeptFolders;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.toolchain.Toolchain;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.gcc.NativeToolchain;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.util.List;
import java.util.Optional;

/**
 * The compilers, the board and the working folders of one pass. Every goal that builds uses one.
 */
public record TestBed(ToolchainContext context, Toolchains toolchains, WorkFolders folders)
    implements AutoCloseable {
  public TestBed(ToolchainContext context, ToolSettings tools) {
    this(context, new Toolchains(context, tools), new WorkFolders(context));
  }

  public Toolchain toolchain(Language language) {
    return toolchains.of(language);
  }

  public Target target(Language language) {
    return toolchains.target(language);
  }

  /** The command that compiles a C or C++ test alone, for an editor. */
  public Optional<List<String>> compileCommand(TestPlan plan) {
    return toolchains.of(plan.test().language()) instanceof NativeToolchain natives
        ? Optional.of(natives.compileCommand(plan))
        : Optional.empty();
  }

  public Planning planning(Depth depth) {
    return new Planning(context, toolchains, depth);
  }

  public StagedExecutor executor(KeptFolders kept) {
    return new StagedExecutor(this, kept);
  }

  @Override
  public void close() {
    toolchains.close();
    Disk.deleteTree(context.scratch());
  }
}
