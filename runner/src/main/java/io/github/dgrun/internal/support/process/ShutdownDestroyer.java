package io.github.dgrun.internal.support.process;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.exec.ProcessDestroyer;

/**
 * Ends the children when the JVM ends, since Ctrl-C does not reach their sessions. The one in
 * Commons Exec would let a child live that starts after the shutdown has begun.
 */
final class ShutdownDestroyer implements ProcessDestroyer {
  static final ShutdownDestroyer INSTANCE = new ShutdownDestroyer();

  private final Set<Process> live = ConcurrentHashMap.newKeySet();
  private volatile boolean shuttingDown;

  private ShutdownDestroyer() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::destroyAll));
  }

  private void destroyAll() {
    shuttingDown = true;
    live.forEach(Process::destroy);
  }

  boolean isShuttingDown() {
    return shuttingDown;
  }

  @Override
  public boolean add(Process process) {
    live.add(process);
    if (shuttingDown) {
      process.destroy();
    }
    return true;
  }

  @Override
  public boolean remove(Process process) {
    return live.remove(process);
  }

  @Override
  public int size() {
    return live.size();
  }
}
