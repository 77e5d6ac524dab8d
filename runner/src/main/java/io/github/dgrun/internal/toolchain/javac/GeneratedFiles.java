package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.support.ExactText;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.cache.Digests;
import io.github.dgrun.internal.support.process.Artifacts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What annotation processors wrote, as one text; nothing if there was no processor to run. */
public final class GeneratedFiles {
  private GeneratedFiles() {}

  /** For a golden file: each file follows its name. */
  public static Optional<String> listing(Path folder) {
    return joined(folder, (name, file) -> "==> " + name + " <==\n" + text(file));
  }

  /** For a scan: the contents alone. */
  public static Optional<String> contents(Path folder) {
    return joined(folder, (name, file) -> Artifacts.read(file).orElse("").replace("\r\n", "\n"));
  }

  /** The sources and then the resources. */
  private static Optional<String> joined(Path folder, BiFunction<String, Path, String> shown) {
    if (!Files.isDirectory(JavacCall.generated(folder))) {
      return Optional.empty();
    }
    return Optional.of(
        Stream.of(JavacCall.generated(folder), JavacCall.classes(folder))
            .flatMap(root -> FileTree.matching(root, List.of("**")).entrySet().stream())
            .filter(file -> !file.getKey().endsWith(".class"))
            .map(file -> shown.apply(file.getKey(), file.getValue()))
            .collect(Collectors.joining("\n")));
  }

  private static String text(Path file) {
    String text = Artifacts.readExact(file).orElse("");
    return text.contains("\0")
        ? "(binary, digest " + Digests.name(ExactText.forPatterns(text)) + ")\n"
        : text;
  }
}
