package io.github.dgrun.internal.run;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.Disk;
import io.github.dgrun.internal.profile.Profile;
import io.github.dgrun.internal.profile.Profiles;
import java.io.IOException;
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
