package io.github.dgrun.internal.support.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;

/** A process that was started under {@code setsid}. To destroy it ends all that it started. */
final class ProcessGroup extends Process {
  private static final File PROC = new File("/proc");

  private final Process leader;
  private boolean killed;

  ProcessGroup(Process leader) {
    this.leader = leader;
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
    // While the leader lives, this also finds children that have left the session.
    List<ProcessHandle> descendants = leader.isAlive() ? leader.descendants().toList() : List.of();
    // Unlike Process.destroyForcibly, this leaves the pipe open for what was already written.
    leader.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    List<Long> members = members();
    int count = members.size();
    // A member may fork while the others are being killed.
    for (int round = 0; round < 100 && !members.isEmpty(); round++, members = members()) {
      members.forEach(id -> ProcessHandle.of(id).ifPresent(ProcessHandle::destroyForcibly));
      LockSupport.parkNanos(1_000_000);
    }
    return count;
  }

  /** The live processes of the leader's session. The JDK knows nothing of sessions. */
  private List<Long> members() {
    List<Long> members = new ArrayList<>();
    String session = Long.toString(leader.pid());
    byte[] buffer = new byte[256];
    for (String id : Objects.requireNonNullElse(PROC.list(), new String[0])) {
      if (!Character.isDigit(id.charAt(0))) {
        continue;
      }
      try (InputStream in = new FileInputStream(new File(PROC, id + "/stat"))) {
        String stat = new String(buffer, 0, Math.max(0, in.read(buffer)), ISO_8859_1);
        // After the name come the state, the parent, the group and the session.
        String[] fields = stat.substring(stat.lastIndexOf(')') + 1).trim().split(" ", 5);
        if (fields.length == 5 && !fields[0].equals("Z") && fields[3].equals(session)) {
          members.add(Long.parseLong(id));
        }
      } catch (IOException e) {
        // It ended while the list was being read.
      }
    }
    return members;
  }
}
