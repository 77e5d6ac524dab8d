package io.github.dgrun.internal.format.directives.bless;

import io.github.dgrun.internal.format.directives.plan.GoldenText;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.ExactText;
import io.github.dgrun.internal.support.RawLines;
import io.github.dgrun.internal.support.UnifiedDiff;
import io.github.dgrun.internal.support.UserFile;
import io.github.dgrun.internal.tcl.regex.MatchLimitException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The files that blessing one test has rewritten, which all get their old text back if it fails.
 */
final class Drafts {
  /** Empty for a file that did not exist. */
  private final Map<Path, Optional<byte[]>> originals = new LinkedHashMap<>();

  private final Map<Path, Optional<byte[]>> current = new HashMap<>();

  /** The first name under which each file was met, since links give it several. */
  private final Map<String, Path> names = new HashMap<>();

  private final SharedFiles shared;

  Drafts(SharedFiles shared) {
    this.shared = shared;
  }

  private Path firstName(Path file) {
    return names.computeIfAbsent(UserFile.identity(file), any -> file);
  }

  private static Optional<byte[]> onDisk(Path file) {
    return Files.exists(file) ? Optional.of(RawLines.bytesOf(file)) : Optional.empty();
  }

  private static boolean same(Optional<byte[]> one, Optional<byte[]> other) {
    return Arrays.equals(one.orElse(null), other.orElse(null));
  }

  private Optional<byte[]> now(Path file) {
    return current.computeIfAbsent(firstName(file), Drafts::onDisk);
  }

  /** The file as it was first read, or last written. */
  byte[] read(Path file) {
    return now(file).orElse(new byte[0]);
  }

  void write(Path name, byte[] bytes) {
    Path file = firstName(name);
    Optional<byte[]> before = now(file);
    Path folder = UserFile.target(file).resolveSibling("");
    if (before.isPresent() && !Files.isWritable(file)) {
      throw new Refusal("the file is read-only: " + file.getFileName());
    } else if (!Files.isWritable(folder)) {
      throw new Refusal("the folder is read-only or missing: " + Disk.shortPath(folder));
    } else if (!same(before, onDisk(file))) {
      throw new Refusal("the file was changed while it ran");
    }
    shared.requireFree(file);
    originals.putIfAbsent(file, before);
    UserFile.write(file, bytes);
    current.put(file, Optional.of(bytes));
  }

  boolean isEmpty() {
    return originals.isEmpty();
  }

  /** Does the work, and shows its edits. If it is refused, says why and takes them back. */
  <T> Optional<T> keepUnlessRefused(TestFile test, Supplier<T> work, Consumer<Event> events) {
    try {
      T result = work.get();
      if (!isEmpty()) {
        events.accept(Event.info("Blessed " + test.name() + ":\n" + diff()));
      }
      originals.clear();
      return Optional.of(result);
    } catch (Refusal | BadTestException | MatchLimitException e) {
      events.accept(
          Event.warning(Disk.shortPath(test.path()) + ": not blessed: " + e.getMessage()));
      return Optional.empty();
    } finally {
      originals.forEach(this::restore);
    }
  }

  /** A file that someone else has changed since is left to them. */
  private void restore(Path file, Optional<byte[]> original) {
    if (same(now(file), onDisk(file))) {
      original.ifPresentOrElse(
          bytes -> UserFile.write(file, bytes), () -> Disk.deleteFile(UserFile.target(file)));
    }
  }

  private String diff() {
    return originals.entrySet().stream()
        .map(file -> diff(file.getKey(), file.getValue()))
        .collect(Collectors.joining("\n"));
  }

  private static String shown(byte[] file) {
    return GoldenText.unedited(ExactText.of(file));
  }

  private String diff(Path file, Optional<byte[]> original) {
    String name = Disk.shortPath(file);
    String before = original.map(Drafts::shown).orElse("");
    String diff =
        UnifiedDiff.of(
            original.isPresent() ? name : "/dev/null", before, name, shown(read(file)), 1);
    return diff.isEmpty() ? name + " is empty" : diff;
  }
}
