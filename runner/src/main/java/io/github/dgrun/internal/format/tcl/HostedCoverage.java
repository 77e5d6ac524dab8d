package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.OwnFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Moves the files that gcov reads from the workers' folders to the output folder. */
final class HostedCoverage {
  private final Path target;
  private final AtomicInteger counted = new AtomicInteger();

  HostedCoverage(Path reports, Pass pass) {
    target = OwnFiles.coverage(reports, pass.name());
  }

  /**
   * Takes the counts of whatever a test has compiled, before another of its name overwrites them.
   */
  void take(Collection<Path> made, String test) {
    move(made, target.resolve("tests").resolve(test + "-" + Disk.uniqueName()));
  }

  /** Takes the support library's, to which every test of a worker has added. */
  void takeRest(Path folder) {
    move(
        FileTree.matching(folder, List.of("*.gcno")).values(),
        target.resolve("support").resolve(folder.getFileName()));
  }

  private void move(Collection<Path> files, Path to) {
    for (Path notes : files) {
      Path counts = Path.of(notes.toString().replaceFirst("gcno$", "gcda"));
      if (notes.toString().endsWith(".gcno") && Files.exists(counts)) {
        Stream.of(notes, counts).forEach(file -> Disk.move(file, to.resolve(file.getFileName())));
        counted.incrementAndGet();
      }
    }
  }

  Event summary(Pass pass) {
    return counted.get() == 0
        ? Event.warning("no program left coverage counts on " + pass.name())
        : Event.info("Coverage counts are in " + Disk.shortPath(target));
  }
}
