package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files with {@code #pragma once} in a precompiled header. After that header, GCC skips any
 * file with the same bytes as one of them, where a plain build would read it.
 *
 * @param lines what the precompiled header was made from
 */
record OnceHeaders(List<Path> files, List<PrefixLine> lines) {
  static final OnceHeaders NONE = new OnceHeaders(List.of(), List.of());

  static OnceHeaders of(
      PrecompiledPrefix.Setting setting, List<PrefixLine> lines, List<Path> sources) {
    return setting.driver().compiler().family() == Compiler.Family.GCC
        ? new OnceHeaders(sources.stream().filter(OnceHeaders::isOne).toList(), lines)
        : NONE;
  }

  static boolean isOne(Path file) {
    return SourcePrefix.ONCE.matcher(Text.read(file)).find();
  }

  /** Whether a plain build of the test reads a copy of one of these files, or might. */
  boolean mayHideCopyFrom(Path test, PrecompiledPrefix.Setting setting, Path folder) {
    if (files.isEmpty() || includesNothingElse(test)) {
      return false;
    }
    return Headers.scan(setting.driver(), test, setting.options(), folder)
        .map(read -> read.stream().anyMatch(this::isCopy))
        .orElse(true);
  }

  private boolean includesNothingElse(Path test) {
    List<String> names = Headers.included(test).toList();
    Set<String> included = lines.stream().map(PrefixLine::text).collect(Collectors.toSet());
    // Two includes of one name may differ in their brackets, and find two files.
    return Set.copyOf(names).size() == names.size()
        && names.stream()
            .allMatch(
                name ->
                    (Files.exists(test.resolveSibling(name))
                            ? Stream.of("\"" + test.resolveSibling(name) + "\"")
                            : Stream.of("<" + name + ">", "\"" + name + "\""))
                        .anyMatch(header -> included.contains(PrefixLine.INCLUDE + header)));
  }

  private boolean isCopy(Path header) {
    long size = header.toFile().length();
    return files.stream()
        .filter(file -> file.toFile().length() == size)
        .anyMatch(
            file -> !Disk.isSameFile(file, header) && Text.read(file).equals(Text.read(header)));
  }
}
