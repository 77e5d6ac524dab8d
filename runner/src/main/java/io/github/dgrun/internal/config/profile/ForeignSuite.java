package io.github.dgrun.internal.config.profile;

import io.github.dgrun.internal.model.ForeignTool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A suite that was written for another tool, as the files at its top show.
 *
 * @param top the folder that has those files: the one that is run, or one above it
 */
public record ForeignSuite(Kind kind, Path top) {

  /** The layouts that dgrun knows. */
  public enum Kind {
    JTREG(ForeignTool.JTREG),
    /** Any file with RUN lines is a test. */
    LIT(ForeignTool.LIT),
    /** A file's name says what is done with it. */
    LIBCXX(ForeignTool.LIT);

    final ForeignTool tool;

    Kind(ForeignTool tool) {
      this.tool = tool;
    }
  }

  public static final String JTREG_ROOT = "TEST.ROOT";

  public static final List<String> LIT_CONFIGS =
      List.of(
          "lit.cfg",
          "lit.cfg.py",
          "lit.cfg.in",
          "lit.cfg.py.in",
          "lit.site.cfg",
          "lit.site.cfg.py",
          "lit.site.cfg.in",
          "lit.site.cfg.py.in");

  /** The header that libc++'s own tests begin with. */
  public static final String LIBCXX_MACROS = "support/test_macros.h";

  /** The suite that a folder is in. A {@code dgrun.toml} starts one of its own. */
  public static Optional<ForeignSuite> around(Path start) {
    for (Path folder = start.toAbsolutePath(); folder != null; folder = folder.getParent()) {
      Optional<ForeignSuite> found = at(folder);
      if (found.isPresent() || Files.exists(folder.resolve(Profiles.FILE_NAME))) {
        return found;
      }
    }
    return Optional.empty();
  }

  private static Optional<ForeignSuite> at(Path folder) {
    if (Files.isRegularFile(folder.resolve(JTREG_ROOT))) {
      return Optional.of(new ForeignSuite(Kind.JTREG, folder));
    } else if (LIT_CONFIGS.stream()
        .map(folder::resolve)
        .noneMatch(file -> file.toFile().isFile())) {
      return Optional.empty();
    }
    boolean ofLibrary = Files.isRegularFile(folder.resolve(LIBCXX_MACROS));
    return Optional.of(new ForeignSuite(ofLibrary ? Kind.LIBCXX : Kind.LIT, folder));
  }
}
