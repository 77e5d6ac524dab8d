package io.github.dgrun.internal.toolchain;

import io.github.dgrun.internal.process.Finished;
import java.nio.file.Path;
import java.util.Optional;

/** Sees more of one try at a test than its report keeps. */
public interface Observer {
  Observer NONE = new Observer() {};

  /** The test has been built, and run if it asks for that and there was a program. */
  default void ran(Build build, Optional<Finished> program) {}

  /** The working folder is about to be deleted, unless this moves it away. */
  default void leaving(Path folder) {}
}
