package io.github.dgrun.internal.config;

import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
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
        settings.path(Schema.SRCDIR).orElse(Files.isDirectory(usual) ? usual : settings.base()),
        outputOf(settings),
        settings.find(Schema.TOOL).orElse(null));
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
