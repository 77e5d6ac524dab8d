package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The files that one test makes in its working folder, for {@code --keep-work} and {@code
 * --coverage}. The suite deletes them as it goes, so they are copied after each process.
 */
final class TestFiles {
  private final Host host;
  private final Path folder;
  private final HostedTest test;
  private final Map<Path, String> before;
  private final Optional<Path> copies;

  TestFiles(Host host, Path folder, HostedTest test) {
    this.host = host;
    this.folder = folder;
    this.test = test;
    copies = host.keepsWork ? Optional.of(host.newFolder()) : Optional.empty();
    before = copies.isPresent() || host.coverage.isPresent() ? states() : Map.of();
  }

  private Map<Path, String> states() {
    return FileTree.list(folder, subfolder -> false, name -> true).values().stream()
        .filter(Files::isRegularFile)
        .collect(
            Collectors.toMap(
                file -> file, file -> file.toFile().length() + " " + file.toFile().lastModified()));
  }

  private Set<Path> made() {
    Map<Path, String> now = new HashMap<>(states());
    now.entrySet().removeAll(before.entrySet());
    return now.keySet();
  }

  void note() {
    copies.ifPresent(
        target -> made().forEach(file -> Disk.copy(file, target.resolve(file.getFileName()))));
  }

  void finish(Draft draft) {
    note();
    copies.ifPresent(draft::setWorkingFolder);
    host.coverage.ifPresent(counts -> counts.take(made(), test.name()));
  }
}
