package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.OwnFiles;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Takes the files that gcov reads out of working folders, before those are deleted. */
public final class CoverageCounts {
  /** Without atomic counters, threads leave counts that gcov refuses. */
  static final List<String> FLAGS = List.of("--coverage", "-fprofile-update=prefer-atomic");

  private static final String GATHERED = "coverage";

  private static final String ON_ABORT = "dgrun-on-abort";

  private CoverageCounts() {}

  /**
   * What to add to a link, so that a program which aborts leaves its counts too. It is a source
   * because an object might not suit a test's own options.
   */
  static String abortHandler(Language language, ToolchainContext context) {
    Path folder = context.newFolder("abort");
    Path source = folder.resolve(ON_ABORT + (language == Language.C ? ".c" : ".cc"));
    Disk.replace(folder.resolve("on-abort.h"), Resources.text("internal/toolchain/on-abort.h"));
    Disk.replace(source, "#include \"on-abort.h\"\n");
    return source.toString();
  }

  /** After a program's run. Each try has a folder of its own, so no counts are overwritten. */
  static void gather(TestPlan plan, Path folder, ToolchainContext context) {
    String name = plan.test().name() + "-" + folder.getFileName();
    copy(folder, context.scratch().resolve(GATHERED).resolve(name));
  }

  /** At the end of a pass, when every test has added to the support library's counts. */
  public static void keep(ToolchainContext context, Path output) {
    Path target = OwnFiles.coverage(output, context.variation().name());
    int counted =
        copy(context.scratch().resolve(GATHERED), target.resolve("tests"))
            + copy(context.scratch().resolve(SupportLibrary.FOLDER), target.resolve("support"));
    if (counted == 0) {
      context.warn("no program left coverage counts on " + context.variation().name());
    } else {
      context.events().accept(Event.info("Coverage counts are in " + Disk.shortPath(target)));
    }
  }

  /** Returns how many files of counts there were. */
  private static int copy(Path from, Path to) {
    Map<String, Path> files = FileTree.matching(from, List.of("**/*.gcda", "**/*.gcno"));
    files.keySet().removeIf(name -> name.contains(ON_ABORT));
    files.forEach((name, file) -> Disk.copy(file, to.resolve(name)));
    return (int) files.keySet().stream().filter(name -> name.endsWith(".gcda")).count();
  }
}
