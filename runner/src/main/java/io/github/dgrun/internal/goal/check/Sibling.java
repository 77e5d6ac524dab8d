package io.github.dgrun.internal.goal.check;

import io.github.dgrun.internal.support.cache.Digests;
import io.github.dgrun.internal.support.platform.ThisProcess;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * One of the processes that share a suite, by its file in their common folder. That holds the
 * {@code make} that started it, its output folder, and then each piece of work that it has
 * finished. The process holds a lock on it for as long as it lives.
 */
record Sibling(Path file) {
  private static final int HEADER_LINES = 2;

  /** Makes this process's own file, which stays open until the process ends. */
  static FileChannel create(Path file, Path output) throws IOException {
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.APPEND);
    channel.lock();
    append(channel, ThisProcess.buildTool().orElse(""));
    append(channel, output.toString());
    return channel;
  }

  static void append(FileChannel own, String text) throws IOException {
    own.write(StandardCharsets.UTF_8.encode(Digests.name(text) + "\n"));
  }

  boolean isAlive() throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      return channel.tryLock(0, Long.MAX_VALUE, /* shared= */ true) == null;
    }
  }

  /**
   * Whether its verdicts count for the run that this process is a part of: it lived at the same
   * time, or under the same {@code make}, and its reports are not the ones about to be replaced.
   */
  boolean isOfThisRun(Path output) throws IOException {
    if (isAlive()) {
      return true;
    }
    List<String> header = Files.readAllLines(file).stream().limit(HEADER_LINES).toList();
    return !header.contains(Digests.name(output.toString()))
        && (ThisProcess.buildTool().map(Digests::name).filter(header::contains).isPresent()
            || Files.getLastModifiedTime(file).toInstant().isAfter(ThisProcess.started()));
  }

  /** Tests whether it has died without finishing a piece of work. */
  Predicate<String> abandoned() throws IOException {
    if (isAlive()) {
      return work -> false;
    }
    Set<String> finished = new HashSet<>(Files.readAllLines(file));
    return work -> !finished.contains(Digests.name(work));
  }
}
