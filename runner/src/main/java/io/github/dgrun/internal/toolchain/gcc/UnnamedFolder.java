package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.support.process.Command;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Debugging information names the working folder, which is new for each build. By one name for
 * every folder, an unchanged source gives an unchanged object.
 */
public final class UnnamedFolder {
  static final String NAME = "/proc/self/./cwd";

  /** These make the object lead to other files in its folder. */
  private static final Pattern NEEDS_REAL_NAME =
      Pattern.compile("--?coverage|-f(profile-|test-coverage).*|-gsplit-dwarf");

  private UnnamedFolder() {}

  public static Command of(Command build) {
    return build.arguments().stream().anyMatch(NEEDS_REAL_NAME.asMatchPredicate())
        ? build
        : build.withEnvironment(Map.of("PWD", NAME));
  }
}
