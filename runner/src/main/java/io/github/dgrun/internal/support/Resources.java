package io.github.dgrun.internal.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Path;

/** Files that ship inside dgrun's jars. */
public final class Resources {
  private Resources() {}

  /** A resource by its path below {@code io/github/dgrun}. */
  public static String text(String path) {
    try (InputStream in = Resources.class.getResourceAsStream("/io/github/dgrun/" + path)) {
      if (in == null) {
        throw new CannotRunException("dgrun's jar lacks " + path);
      }
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The jar or folder that a class of dgrun comes from. */
  public static Path origin(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException | RuntimeException e) {
      throw new CannotRunException("cannot find the jar of " + type.getName() + ": " + e, e);
    }
  }

  public static String version() {
    return text("internal/version.txt").strip();
  }
}
