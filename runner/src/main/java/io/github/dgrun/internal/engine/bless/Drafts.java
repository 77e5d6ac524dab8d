package io.github.dgrun.internal.engine.bless;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.RawLines;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.UnifiedDiff;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The files that blessing one test has rewritten, which all get their old text back if it fails.
 */
final class Drafts {
  /** Empty for a file that did not exist. */
  private final Map<Path, Optional<byte[]>> originals = new LinkedHashMap<>();

  private final Map<Path, Optional<byte[]>> current = new HashMap<>();

  private static Optional<byte[]> onDisk(Path file) {
    return Files.exists(file) ? Optional.of(RawLines.bytesOf(file)) : Optional.empty();
  }

  private static boolean same(Optional<byte[]> one, Optional<byte[]> other) {
    return Arrays.equals(one.orElse(null), other.orElse(null));
  }

  private Optional<byte[]> now(Path file) {
    return current.computeIfAbsent(file, Drafts::onDisk);
  }

  /** The file as it was first read, or last written. */
  byte[] read(Path file) {
    return now(file).orElse(new byte[0]);
  }

  void write(Path file, byte[] bytes) {
    Optional<byte[]> before = now(file);
    if (!Files.isWritable(before.isPresent() ? file : file.resolveSibling(""))) {
      throw new Refusal(
          (before.isPresent() ? "the file" : "the folder")
              + " is read-only: "
              + file.getFileName());
    } else if (!same(before, onDisk(file))) {
      throw new Refusal("the file was changed while it ran");
    }
    originals.putIfAbsent(file, before);
    Disk.replace(file, bytes);
    current.put(file, Optional.of(bytes));
  }

  /** Writes lines with the ends that the file has. */
  void write(Path file, String text) {
    boolean crlf = new String(read(file), UTF_8).contains("\r\n");
    write(file, (crlf ? text.replace("\n", "\r\n") : text).getBytes(UTF_8));
  }

  boolean isEmpty() {
    return originals.isEmpty();
  }

  /** A file that someone else has changed since is left to them. */
  void undo() {
    originals.forEach(
        (file, original) -> {
          if (same(now(file), onDisk(file))) {
            original.ifPresentOrElse(
                bytes -> Disk.replace(file, bytes), () -> Disk.deleteFile(file));
          }
        });
  }

  String diff() {
    return originals.entrySet().stream()
        .map(file -> diff(file.getKey(), file.getValue()))
        .collect(Collectors.joining("\n"));
  }

  private String diff(Path file, Optional<byte[]> original) {
    String name = Disk.shortPath(file);
    String before = original.map(Text::normalize).orElse("");
    String diff =
        UnifiedDiff.of(
            original.isPresent() ? name : "/dev/null", before, name, Text.normalize(read(file)), 1);
    return diff.isEmpty() ? name + " is empty" : diff;
  }
}
