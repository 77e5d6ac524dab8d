package io.github.dgrun.internal.toolchain;

import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Scan;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A command of {@code dg-final} that searches a text. It also has the forms {@code -not} and {@code
 * -times}. A new one needs a line in {@link ScanCommands}.
 *
 * @param name starts with {@code scan-}
 * @param toolchain the one whose tests may use it
 * @param takesFile whether a file's name comes before the pattern
 */
public record ScanCommand<T extends Toolchain>(
    String name, Class<T> toolchain, boolean takesFile, Source<T> source) {
  /** The text to search, if the test produced it. */
  public interface Source<T> {
    /** The path is the file that the command names, or else the test's working folder. */
    Optional<String> text(T toolchain, TestPlan plan, Path path);
  }

  Optional<String> text(Toolchain builder, Scan scan, TestPlan plan, Path folder) {
    if (!toolchain.isInstance(builder)) {
      String languages =
          Language.builtBy(plan.test().language().toolchain()).stream()
              .map(Language::toString)
              .collect(Collectors.joining(" or "));
      throw new BadTestException(scan.command() + " is not for " + languages + " tests");
    }
    return source.text(toolchain.cast(builder), plan, folder.resolve(scan.file()));
  }
}
