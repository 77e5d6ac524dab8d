package io.github.dgrun.internal.loop;

import io.github.dgrun.internal.base.Disk;
import io.github.dgrun.internal.base.OwnFiles;
import io.github.dgrun.internal.bless.Blesser;
import io.github.dgrun.internal.plan.Plan;
import io.github.dgrun.internal.process.Finished;
import io.github.dgrun.internal.result.TestReport;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.Observer;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Moves tests' working folders into the output folder, where they outlive the run. */
final class KeptFolders {

  private final LoopSettings.Keep keep;
  private final ToolchainContext context;
  private final Path root;

  /** Drops what an earlier run kept for this variation, which would pass for this run's. */
  KeptFolders(LoopSettings.Keep keep, Path output, ToolchainContext context) {
    this.keep = keep;
    this.context = context;
    root =
        output
            .resolve(OwnFiles.KEPT)
            .resolve(context.variation().name().replaceAll("[^\\w+=-]", "_"));
    if (keep != LoopSettings.Keep.NONE) {
      Disk.deleteTree(root);
    }
  }

  /** Makes one try. A folder that is kept replaces that of the test's earlier try. */
  TestReport around(Blesser.Runner runner, Plan plan, Observer observer) {
    if (keep == LoopSettings.Keep.NONE) {
      return runner.run(plan, observer);
    }
    // Whether the test failed is known only after its folder is given up.
    Path aside = context.scratch().resolve(Disk.uniqueName());
    TestReport report =
        runner.run(
            plan,
            new Observer() {
              @Override
              public void ran(Build build, Optional<Finished> program) {
                observer.ran(build, program);
              }

              @Override
              public void leaving(Path folder) {
                move(folder, aside);
              }
            });
    if (!Files.exists(aside)
        || (keep == LoopSettings.Keep.FAILED && !report.verdict().isUnexpected())) {
      Disk.deleteTree(aside);
      return report;
    }
    Path kept = root.resolve(report.name());
    Disk.deleteTree(kept);
    move(aside, kept);
    return report.withKeptFolder(kept);
  }

  private static void move(Path folder, Path place) {
    // A test may have removed its own folder.
    if (Files.exists(folder)) {
      Disk.move(folder, place);
    }
  }
}
