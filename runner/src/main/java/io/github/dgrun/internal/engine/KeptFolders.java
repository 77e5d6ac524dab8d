package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.OwnFiles;
import java.nio.file.Files;
import java.nio.file.Path;

/** Moves tests' working folders into the output folder, where they outlive the run. */
public final class KeptFolders {
  public static final KeptFolders NONE = new KeptFolders(Schema.Keep.NONE, Path.of(""), Pass.LOCAL);

  private final Schema.Keep keep;
  private final Path root;

  /** Drops what an earlier run kept for this pass, which would be taken for this run's. */
  public KeptFolders(Schema.Keep keep, Path output, Pass pass) {
    this.keep = keep;
    root = root(output, pass);
    if (keep != Schema.Keep.NONE) {
      Disk.deleteTree(root);
    }
  }

  /** Where a pass's folders are kept. */
  public static Path root(Path output, Pass pass) {
    return output.resolve(OwnFiles.KEPT).resolve(fileName(pass.name()));
  }

  /** Whether any folder may be kept. */
  public boolean isOn() {
    return keep != Schema.Keep.NONE;
  }

  /** The report, with its folder if that is kept. It replaces that of the test's earlier try. */
  public TestReport keep(TestReport report, Path folder) {
    boolean wanted =
        keep == Schema.Keep.ALL || (keep == Schema.Keep.FAILED && report.verdict().isUnexpected());
    // A test may have removed its own folder.
    if (!wanted || !Files.exists(folder)) {
      return report;
    }
    TestCase test = report.testCase();
    String part =
        (test.caseName().isEmpty() ? "" : "-" + test.caseName())
            + fileName(String.join("", test.standard()));
    Path kept = root.resolve(report.name() + part);
    Disk.deleteTree(kept);
    Disk.move(folder, kept);
    return report.withKeptFolder(kept);
  }

  private static String fileName(String text) {
    return text.replaceAll("[^\\w+=-]", "_");
  }
}
