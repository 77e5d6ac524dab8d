package io.github.dgrun.internal.toolchain;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The folders that a relative path in an option may start from, in order. */
public record PathBases(List<Path> folders) {
  /**
   * The absolute paths that a name may mean. A last slash stays, since it matters to {@code -B}.
   */
  public List<String> meanings(String name) {
    return new File(name).isAbsolute()
        ? List.of(name)
        : folders.stream().distinct().map(folder -> folder + File.separator + name).toList();
  }

  /** A list like {@code PATH}, with each entry replaced by any number of others. */
  public static String editList(String list, Function<String, Stream<?>> edit) {
    return Stream.of(list.split(File.pathSeparator, -1))
        .flatMap(edit)
        .map(Object::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }
}
