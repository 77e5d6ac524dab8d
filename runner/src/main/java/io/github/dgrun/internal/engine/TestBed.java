package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.plan.Planner;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.toolchain.ToolchainContext;

/**
 * The compilers, the board and the working folders of one pass. Every goal that builds uses one.
 */
public final class TestBed implements AutoCloseable {
  private final ToolchainContext context;
  private final Toolchains toolchains;
  private final WorkFolders folders;

  public TestBed(ToolchainContext context, ToolSettings tools) {
    this.context = context;
    toolchains = new Toolchains(context, tools);
    folders = new WorkFolders(context);
  }

  public ToolchainContext context() {
    return context;
  }

  public Target target(Language language) {
    return toolchains.target(language);
  }

  Toolchains toolchains() {
    return toolchains;
  }

  WorkFolders folders() {
    return folders;
  }

  public Planning planning(Planner.Depth depth) {
    return new Planning(context, toolchains, depth);
  }

  public StagedExecutor executor(KeptFolders kept) {
    return new StagedExecutor(context, toolchains, folders, kept);
  }

  @Override
  public void close() {
    toolchains.close();
    Disk.deleteTree(context.scratch());
  }
}
