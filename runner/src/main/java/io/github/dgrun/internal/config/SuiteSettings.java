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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a suite is, where its reports go, and which built-in profile it starts from.
 *
 * @param profile null for the one that the suite's {@code dgrun.toml} names, or else the default
 */
public record SuiteSettings(Path root, Path output, @Nullable String profile) {
  private static final String USUAL_FOLDER = "src/test/dg";

  public SuiteSettings {
    root = absolute(root);
    output = absolute(output);
  }

  public static SuiteSettings of(Settings settings) {
    Path usual = settings.base().resolve(USUAL_FOLDER);
    return new SuiteSettings(
        pinned(settings)
            .path(Schema.SRCDIR)
            .orElse(Files.isDirectory(usual) ? usual : settings.base()),
        outputOf(settings),
        settings.find(Schema.TOOL).orElse(null));
  }

  /**
   * The settings with the suite named, where only the first pattern tells it. As for jtreg and lit,
   * a path leads to the top of its suite.
   */
  public static Settings pinned(Settings settings) {
    Path base = settings.base().toAbsolutePath();
    if (settings.path(Schema.SRCDIR).isPresent()
        || Stream.of(USUAL_FOLDER, Profiles.FILE_NAME).map(base::resolve).anyMatch(Files::exists)) {
      return settings;
    }
    return settings.all(Schema.PATTERNS).stream()
        .limit(1)
        .map(File::new)
        .filter(File::exists)
        .flatMap(file -> ForeignSuite.around(file.toPath().toAbsolutePath().normalize()).stream())
        .filter(suite -> !base.startsWith(suite.top()))
        .findFirst()
        .map(suite -> settings.with(Schema.SRCDIR, suite.top()))
        .orElse(settings);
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
