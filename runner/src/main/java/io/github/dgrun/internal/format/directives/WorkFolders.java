package io.github.dgrun.internal.format.directives;

import io.github.dgrun.internal.config.profile.Fixture;
import io.github.dgrun.internal.config.profile.SuiteLayout;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Gives each test a fresh working folder with the suite's data files. */
final class WorkFolders {
  private final ToolchainContext context;
  private final Once<Map<String, Path>> data = new Once<>(this::findData);
  private final AtomicInteger counter = new AtomicInteger();

  public WorkFolders(ToolchainContext context) {
    this.context = context;
  }

  /** A new folder, which lasts at most until the run ends. */
  public Path create(Map<String, Path> files) {
    Path folder = Disk.createFolder(context.scratch().resolve("t" + counter.incrementAndGet()));
    // Copies, not links: tests write to their data files.
    files.forEach((name, source) -> Disk.copy(source, folder.resolve(name)));
    return folder;
  }

  /** The files that the test's folder starts with, by their names there. */
  Map<String, Path> files(TestPlan plan) {
    Map<String, Path> files = new TreeMap<>();
    if (plan.action() == Action.RUN || !plan.finalCode().isEmpty()) {
      files.putAll(data.get());
    }
    files.putAll(plan.extraFiles());
    return files;
  }

  private Map<String, Path> findData() {
    SuiteLayout layout = context.profile().layout();
    Map<String, Path> files =
        new TreeMap<>(
            FileTree.matching(context.suite().resolve(layout.dataFolder()), layout.dataFiles()));
    Path folder = context.scratch().resolve("fixtures");
    for (Fixture fixture : context.profile().fixtures()) {
      Path file = folder.resolve(fixture.file());
      Disk.createFolder(file.resolveSibling(""));
      Finished process =
          context.prepare(fixture.file(), Command.of(context.expand(fixture.command())).in(folder));
      if (process.succeeded() && Files.exists(file)) {
        files.put(fixture.file(), file);
      } else {
        String ending = fixture.command().get(0) + " " + process.exit().describe();
        context.warn("tests will not find " + fixture.file() + ": " + ending);
      }
    }
    return files;
  }
}
