package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The standard that CMake's targets ask for. CMake writes no flag for it where its own compiler
 * needs none, but another compiler may.
 */
final class CMakeStandard {
  private CMakeStandard() {}

  /**
   * The flag that this compiler needs, if any. The file's first line is the standard that was set,
   * and each further line one that a compile feature needs.
   */
  static Optional<String> flag(Path folder, Language language, Compiler compiler) {
    Path file = folder.resolve(language == Language.C ? "C.standard" : "CXX.standard");
    List<String> lines = Files.exists(file) ? Text.read(file).lines().toList() : List.of();
    return lines.stream()
        .filter(line -> line.matches("\\d\\d"))
        .max(Comparator.comparingInt(CMakeStandard::year))
        .filter(
            asked ->
                lines.get(0).isEmpty()
                    ? compiler.standardYear() < year(asked)
                    : compiler.standardYear() != year(asked))
        .map(asked -> (language == Language.C ? "-std=gnu" : "-std=gnu++") + asked);
  }

  private static int year(String standard) {
    return Integer.parseInt((standard.startsWith("9") ? "19" : "20") + standard);
  }
}
