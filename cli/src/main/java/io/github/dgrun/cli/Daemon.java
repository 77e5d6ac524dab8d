package io.github.dgrun.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.engine.Shutdown;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.platform.LinuxProcess;
import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A JVM that stays to do the runs of launchers that would have started one just like it. It keeps
 * code warm, and no verdict. libexec/dgrun/daemon.sh is the other side.
 */
public final class Daemon {
  private static final long BUSY_LOOK_MILLIS = 50;
  private static final long IDLE_LOOK_MILLIS = 1000;

  /** Each holds a JVM's memory, so an idle one gives way to this many newer ones. */
  private static final int MAX_DAEMONS = 3;

  private final Duration patience;

  /** The file by which launchers find it. */
  private final Path entry;

  private final BlockingQueue<String> requests = new LinkedBlockingQueue<>();
  private final List<Call> calls = new ArrayList<>();

  private Daemon(Duration patience, Path entry) {
    this.patience = patience;
    this.entry = entry;
  }

  /** Takes the seconds for which it waits for a call, and its file. */
  public static void main(String[] arguments) throws InterruptedException {
    WarmUp.start();
    Daemon daemon =
        new Daemon(Duration.ofSeconds(Long.parseLong(arguments[0])), Path.of(arguments[1]));
    Thread listener = new Thread(daemon::listen, "dgrun-listener");
    listener.setDaemon(true);
    listener.start();
    Runtime.getRuntime().addShutdownHook(new Thread(daemon::withdraw));
    try {
      daemon.serve();
    } finally {
      // A launcher whose call came just now sees this end, and starts a JVM of its own.
      Shutdown.exit(0);
    }
  }

  private void listen() {
    new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(requests::add);
  }

  private void serve() throws InterruptedException {
    long lastBusy = System.nanoTime();
    boolean hasGarbage = false;
    while (true) {
      String request =
          requests.poll(
              calls.isEmpty() ? IDLE_LOOK_MILLIS : BUSY_LOOK_MILLIS, TimeUnit.MILLISECONDS);
      calls.removeIf(this::isOver);
      if (request != null) {
        calls.add(new Call(request, entry.resolveSibling("")));
      }
      if (!calls.isEmpty()) {
        lastBusy = System.nanoTime();
        hasGarbage = true;
      } else if (System.nanoTime() - lastBusy > patience.toNanos() || !isWanted()) {
        return;
      } else if (hasGarbage && System.nanoTime() - lastBusy > patience.toNanos() / 100) {
        // This gives a large run's heap back to the system.
        System.gc();
        hasGarbage = false;
      }
    }
  }

  private boolean isOver(Call call) {
    boolean over = call.lookAfter();
    if (call.isCutShort()) {
      // Its threads may not all stop, so this JVM takes no further run.
      withdraw();
    }
    if (over) {
      call.close();
    }
    return over;
  }

  private boolean isWanted() {
    long born = entry.toFile().lastModified();
    long newer =
        Stream.of(
                Objects.requireNonNullElse(
                    entry.resolveSibling("").toFile().listFiles(), new File[0]))
            .filter(other -> other.getName().matches("\\p{XDigit}+") && other.lastModified() > born)
            .count();
    return isListed()
        && newer < MAX_DAEMONS
        && Disk.isSameFile(Path.of("").toAbsolutePath(), LinuxProcess.current().folder());
  }

  /** Two launchers may start a daemon at once, and then the later one's has the file. */
  private boolean isListed() {
    return Disk.isSameFile(entry, LinuxProcess.current().descriptor(9));
  }

  private void withdraw() {
    if (isListed()) {
      Disk.deleteFile(entry);
    }
  }
}
