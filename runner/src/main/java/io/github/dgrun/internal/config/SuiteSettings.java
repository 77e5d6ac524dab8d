package io.github.dgrun.internal.config;

import io.github.dgrun.internal.config.profile.ForeignSuite;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a suite is, where its reports go, and which built-in profile it starts from.
 *
 * @param profile null for the one that the suite's {@code dgrun.toml} names, or else the default
 */
public record SuiteSettings(Path root, Path output, @Nullable String profile) {
  public SuiteSettings {
    root = absolute(root);
    output = absolute(output);
  }

  public static SuiteSettings of(Settings settings) {
    Path usual = settings.base().resolve("src/test/dg");
    return new SuiteSettings(
        settings
            .path(Schema.SRCDIR)
            .orElseGet(
                () ->
                    Files.isDirectory(usual)
                        ? usual
                        : foreignTop(settings).orElse(settings.base())),
        outputOf(settings),
        settings.find(Schema.TOOL).orElse(null));
  }

  /** As jtreg and lit do, a path alone leads to the top of its suite. */
  private static Optional<Path> foreignTop(Settings settings) {
    Path base = settings.base().toAbsolutePath();
    return settings.all(Schema.PATTERNS).stream()
        .limit(1)
        .map(File::new)
        .filter(file -> file.exists() && !Files.exists(base.resolve(Profiles.FILE_NAME)))
        .flatMap(file -> ForeignSuite.around(file.toPath().toAbsolutePath().normalize()).stream())
        .map(ForeignSuite::top)
        .filter(top -> !base.startsWith(top))
        .findFirst();
  }

  public static Path outputOf(Settings settings) {
    boolean inProject = Files.exists(settings.base().resolve("pom.xml"));
    return absolute(
        settings
            .path(Schema.OUTDIR)
            .orElse(settings.base().resolve(inProject ? "target/dgrun-reports" : "dgrun-reports")));
  }

  private static Path absolute(Path path) {
    Optional<Path> normal = Disk.normalized(path.toAbsolutePath());
    try {
      return normal.isPresent() ? normal.get() : path.toRealPath();
    } catch (IOException e) {
      throw CannotRunException.io("read", path, e);
    }
  }

  public Profile loadProfile() {
    return Profiles.load(root, profile);
  }
}
