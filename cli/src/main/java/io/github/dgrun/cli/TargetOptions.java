package io.github.dgrun.cli;

import io.github.dgrun.internal.target.TargetSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where, and in which modes, tests run. */
final class TargetOptions {
  @Option(
      names = "--target_board",
      paramLabel = "SPEC",
      description = "Boards and variations: unix{-m32,-m64}, qemu-aarch64, ssh-HOST. Repeatable.")
  List<String> boards = new ArrayList<>();

  @Option(
      names = "--permute",
      paramLabel = "FLAGS",
      description = "Run again with these flags, and fail on each result that differs. Repeatable.")
  List<String> permutations = new ArrayList<>();

  @Option(
      names = "--objdir",
      paramLabel = "DIR",
      description = "Test the uninstalled library in this GCC build folder.")
  @Nullable Path buildFolder;

  TargetSettings settings() {
    return TargetSettings.parse(boards, permutations, buildFolder, System.getenv());
  }
}
