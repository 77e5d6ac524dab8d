package io.github.dgrun.internal.run;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.profile.Profile;
import io.github.dgrun.internal.profile.Profiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

  /** Dropping ".." from a path with a link in it could lead somewhere else. */
  private static Path absolute(Path path) {
    Path absolute = path.toAbsolutePath();
    Path normal = absolute.normalize();
    try {
      return !Files.exists(absolute) || (Files.exists(normal) && Files.isSameFile(absolute, normal))
          ? normal
          : absolute.toRealPath();
    } catch (IOException e) {
      throw CannotRunException.io("read", path, e);
    }
  }

  public Profile loadProfile() {
    return Profiles.load(root, profile);
  }
}
