package io.github.dgrun.internal.support.process;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.platform.Platform;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * The processes that a resident has started by itself. They may be in sessions of their own, and
 * may outlive it, so they are known by its word or else by a variable that they inherit.
 */
public final class Leftovers implements AutoCloseable {
  public static final String VARIABLE = "DGRUN_TREE_OF";

  private static final Duration GRACE = Duration.ofSeconds(5);
  private static final int MAX_ROUNDS = 100;

  private final String mark = Disk.uniqueName();

  /** Unlike an id, a handle never comes to stand for another process. */
  private final Set<ProcessHandle> known = ConcurrentHashMap.newKeySet();

  /** What the resident is to be started with. */
  public Map<String, String> environment() {
    return Map.of(VARIABLE, mark);
  }

  public void add(long id) {
    known.removeIf(process -> !process.isAlive());
    ProcessHandle.of(id).ifPresent(known::add);
  }

  /** For one that has been asked to end: asks again after a while, and then kills it. */
  public void hasten(long id) {
    ProcessHandle.of(id)
        .ifPresent(
            process -> {
              after(GRACE, process::destroy);
              after(GRACE.multipliedBy(2), () -> kill(process));
            });
  }

  private static void after(Duration time, Runnable action) {
    CompletableFuture.delayedExecutor(time.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
        .execute(action);
  }

  private static void kill(ProcessHandle process) {
    if (process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private boolean isMarked(ProcessHandle process) {
    return Platform.variablesOf(process).contains(VARIABLE + "=" + mark + "\0");
  }

  /** Kills them all. One may fork while the others are being killed. */
  @Override
  public void close() {
    known.forEach(Leftovers::kill);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      List<ProcessHandle> marked = ProcessHandle.allProcesses().filter(this::isMarked).toList();
      if (marked.isEmpty()) {
        return;
      }
      marked.forEach(Leftovers::kill);
    }
  }
}
