package io.github.dgrun.internal.support.cache;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * A file's metadata, which any change to it alters.
 *
 * @param changed when its contents or status last changed. No program can set that back
 * @param isSettled whether that was so long ago that a further change would show in the time
 */
public record FileStatus(
    long device, long inode, long size, int mode, Instant changed, boolean isSettled) {
  /** Longer than the coarsest clock of a file system. */
  private static final Duration SETTLING = Duration.ofSeconds(3);

  private static final int KIND = 0170000;

  public static FileStatus read(Path file) throws IOException {
    Instant settled = Instant.now().minus(SETTLING);
    Map<String, Object> status = Files.readAttributes(file, "unix:dev,ino,size,mode,ctime");
    Function<String, Object> field = name -> Objects.requireNonNull(status.get(name));
    Instant changed = ((FileTime) field.apply("ctime")).toInstant();
    return new FileStatus(
        (Long) field.apply("dev"),
        (Long) field.apply("ino"),
        (Long) field.apply("size"),
        (Integer) field.apply("mode"),
        changed,
        changed.isBefore(settled));
  }

  /** None if there is no such file, or the system is no Unix. */
  public static Optional<FileStatus> of(Path file) {
    try {
      return Optional.of(read(file));
    } catch (IOException | UnsupportedOperationException e) {
      return Optional.empty();
    }
  }

  public boolean isFolder() {
    return (mode & KIND) == 0040000;
  }

  public boolean isFile() {
    return (mode & KIND) == 0100000;
  }

  /**
   * Whether no other contents, on any machine, have this status. The tools that make images of file
   * systems set the times, in whole seconds.
   */
  boolean isUnique() {
    return isSettled && changed.isAfter(changed.truncatedTo(ChronoUnit.SECONDS));
  }
}
