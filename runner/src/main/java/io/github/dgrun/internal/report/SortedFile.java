package io.github.dgrun.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A file that is written as the run goes, so that a killed run leaves what it had, and that is put
 * in order when closed, so that the order in which tests finished does not show.
 */
final class SortedFile {
  private record Piece(int section, String name, long offset, int length) {}

  private final Path file;
  private final Path target;
  private final RandomAccessFile out;
  private final List<Piece> pieces = new ArrayList<>();
  private long size;

  SortedFile(Path file) {
    this(file, file);
  }

  /** For a format of which a part is of no use. An earlier run's file is removed at once. */
  static SortedFile unseenUntilClosed(Path target) {
    Disk.deleteFile(target);
    return new SortedFile(target.resolveSibling("." + target.getFileName() + ".part"), target);
  }

  private SortedFile(Path file, Path target) {
    this.file = file;
    this.target = target;
    try {
      Files.write(file, new byte[0]);
      // Unlike a channel, this survives an interrupt of the thread that writes.
      out = new RandomAccessFile(file.toFile(), "rw");
    } catch (IOException e) {
      throw CannotRunException.io("write", file, e);
    }
  }

  /** Adds text. In the end, pieces stand by section, then by name, then in the order added. */
  void add(int section, String name, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    try {
      out.write(bytes);
    } catch (IOException e) {
      throw CannotRunException.io("write", file, e);
    }
    pieces.add(new Piece(section, name, size, bytes.length));
    size += bytes.length;
  }

  void close() {
    pieces.sort(Comparator.comparingInt(Piece::section).thenComparing(Piece::name));
    try (RandomAccessFile in = out) {
      Disk.replace(
          target,
          sorted -> {
            for (Piece piece : pieces) {
              byte[] bytes = new byte[piece.length()];
              in.seek(piece.offset());
              in.readFully(bytes);
              sorted.write(bytes);
            }
            // Windows does not replace a file that is open.
            in.close();
          });
    } catch (IOException e) {
      throw CannotRunException.io("write", file, e);
    }
    if (!file.equals(target)) {
      Disk.deleteFile(file);
    }
  }
}
