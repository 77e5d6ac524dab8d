package io.github.dgrun.internal.support.process;

import io.github.dgrun.internal.support.platform.ProcessTree;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A process and its {@link ProcessTree}. To destroy it ends all that it started. */
final class ProcessGroup extends Process {
  private static final long FIRST_LOOK_MILLIS = 50;
  private static final long LONGEST_PAUSE_MILLIS = 800;

  private final Process leader;
  private final ProcessTree tree;
  private boolean killed;

  ProcessGroup(Process leader, ProcessTree tree) {
    this.leader = leader;
    this.tree = tree;
  }

  @Override
  public OutputStream getOutputStream() {
    return leader.getOutputStream();
  }

  @Override
  public InputStream getInputStream() {
    return leader.getInputStream();
  }

  @Override
  public InputStream getErrorStream() {
    return leader.getErrorStream();
  }

  @Override
  public int waitFor() throws InterruptedException {
    for (long pause = FIRST_LOOK_MILLIS;
        tree.needsWatching() && !leader.waitFor(pause, TimeUnit.MILLISECONDS);
        pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
      tree.look(leader.toHandle());
    }
    return leader.waitFor();
  }

  @Override
  public int exitValue() {
    return leader.exitValue();
  }

  @Override
  public void destroy() {
    kill();
  }

  @Override
  public long pid() {
    return leader.pid();
  }

  /** As {@link #kill}, once the members have had this long to end by themselves. */
  int killAfter(Duration grace) {
    long end = ActiveClock.nanoTime() + grace.toNanos();
    while (!members().isEmpty()) {
      if (ActiveClock.nanoTime() - end > 0) {
        return kill();
      }
      LockSupport.parkNanos(5_000_000);
    }
    return 0;
  }

  /** Kills every member, and returns how many there were. A second call does nothing. */
  synchronized int kill() {
    if (killed) {
      return 0;
    }
    killed = true;
    // While the leader lives, this also finds children that have left its session.
    tree.look(leader.toHandle());
    // Unlike Process.destroyForcibly, this leaves the pipe open for what was already written.
    leader.toHandle().destroyForcibly();
    List<ProcessHandle> members = members();
    int count = members.size();
    // A member may fork while the others are being killed.
    for (int round = 0; round < 100 && !members.isEmpty(); round++, members = members()) {
      members.forEach(ProcessHandle::destroyForcibly);
      LockSupport.parkNanos(1_000_000);
    }
    return count;
  }

  private List<ProcessHandle> members() {
    return tree.members(leader.toHandle());
  }
}
