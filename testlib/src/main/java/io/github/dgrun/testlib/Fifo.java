package io.github.dgrun.testlib;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/**
 * A real named pipe, for code that might assume that every path has a size or can seek.
 *
 * <pre>{@code
 * try (Fifo fifo = Fifo.create()) {
 *   fifo.supply("hello".getBytes(UTF_8));
 *   verify(Files.readString(fifo.path()).equals("hello"));
 * }
 * }</pre>
 *
 * <p>Opening a FIFO blocks until its other end is opened, so {@link #supply} and {@link #collect}
 * play that end in the background. A system without {@code mkfifo} skips the test.
 */
public final class Fifo implements Closeable {
  private static final long RETRY_MILLIS = 10;

  private final Path folder;
  private final Path path;
  private final List<Thread> ends = new ArrayList<>();
  private volatile boolean closed;

  private Fifo(Path folder) {
    this.folder = folder;
    path = folder.resolve("fifo");
  }

  /** Makes a FIFO in a new temporary folder. */
  public static Fifo create() throws IOException {
    Skip.unless(File.separatorChar == '/', "this system has no FIFOs");
    Fifo fifo = new Fifo(Files.createTempDirectory("dgrun-fifo").toAbsolutePath());
    Optional<Subprocess.Result> result = Subprocess.tool(List.of("mkfifo", fifo.path.toString()));
    if (result.isPresent() && result.get().status() == 0) {
      return fifo;
    }
    fifo.close();
    throw new IOException(
        "mkfifo failed: "
            + result.orElseThrow(() -> Skip.exception("mkfifo is not on PATH")).output().strip());
  }

  /** Where the FIFO is. */
  public Path path() {
    return path;
  }

  /**
   * Writes the bytes to the next reader, and then ends its input. A reader may stop early; it is
   * the reader that a test checks.
   */
  public void supply(byte[] bytes) {
    byte[] copy = bytes.clone();
    start(new FutureTask<>(() -> Files.write(path, copy, StandardOpenOption.WRITE)));
  }

  /** Reads all that the next writer writes. The result is ready when the writer closes the FIFO. */
  public Future<byte[]> collect() {
    FutureTask<byte[]> task =
        new FutureTask<>(
            () -> {
              ByteArrayOutputStream all = new ByteArrayOutputStream();
              try (ReadableByteChannel channel = Files.newByteChannel(path)) {
                ByteBuffer buffer = ByteBuffer.allocate(8192);
                while (channel.read(buffer.clear()) >= 0) {
                  all.write(buffer.array(), 0, buffer.position());
                }
              }
              return all.toByteArray();
            });
    start(task);
    return task;
  }

  /** Ends the background work, even if the other end never came, and deletes the FIFO. */
  @Override
  public synchronized void close() throws IOException {
    closed = true;
    try {
      for (Thread end : ends) {
        while (end.isAlive() && Files.exists(path)) {
          // An interrupt ends a read or write. A blocked open needs a partner, and "rw" is both.
          end.interrupt();
          new RandomAccessFile(path.toFile(), "rw").close();
          end.join(RETRY_MILLIS);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      Files.deleteIfExists(path);
      Files.deleteIfExists(folder);
    }
  }

  private synchronized void start(Runnable task) {
    if (closed) {
      throw new IllegalStateException("the FIFO is closed");
    }
    Thread thread = new Thread(task, "testlib-fifo");
    thread.setDaemon(true);
    thread.start();
    ends.add(thread);
  }
}
