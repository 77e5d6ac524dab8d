package io.github.dgrun.maven;

import io.github.dgrun.internal.cluster.Merge;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.result.Outcome;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Joins shards into the reports of one whole run. */
@Mojo(name = "merge", requiresProject = false, threadSafe = true)
public final class MergeMojo extends DgrunMojo {
  /** The shards' output folders, or folders that hold several of them. */
  @Parameter(property = "dgrun.shards")
  List<String> shards = new ArrayList<>();

  /** 1 shows every result, and 2 every command too. */
  @Parameter(property = "dgrun.verbose")
  int verbose;

  @Override
  boolean isForEachModule() {
    return false;
  }

  @Override
  Outcome run(Screen screen) {
    return Merge.run(shards.stream().map(base()::resolve).toList(), output(), screen, verbose);
  }
}
