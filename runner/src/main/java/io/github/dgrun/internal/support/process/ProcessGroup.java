package io.github.dgrun.internal.support.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/** A started process with all that it starts. The JDK knows no groups, so a helper makes one. */
final class ProcessGroup {
  private static final File PROC = new File("/proc");
  private static final boolean HAS_PROC = new File(PROC, "self/stat").exists();
  private static final Set<ProcessGroup> LIVE = ConcurrentHashMap.newKeySet();
  private static volatile boolean shuttingDown;

  static {
    // A group of its own does not get the terminal's Ctrl-C, so it is passed on here.
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  shuttingDown = true;
                  LIVE.forEach(ProcessGroup::stop);
                }));
  }

  private final Process process;

  private ProcessGroup(Process process) {
    this.process = process;
  }

  static boolean shuttingDown() {
    return shuttingDown;
  }

  /** Starts the command with standard error joined to standard output. */
  static ProcessGroup start(Command command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder().directory(command.folder().toFile());
    command
        .environment()
        .forEach(
            (name, value) -> {
              if (value.equals(Command.UNSET)) {
                builder.environment().remove(name);
              } else {
                builder.environment().put(name, value);
              }
            });
    // The helper would tell of a missing program less clearly, and only after a start.
    String program = command.arguments().get(0);
    String searchPath = command.environment().getOrDefault("PATH", System.getenv("PATH"));
    if (Programs.find(program, command.folder(), searchPath).isEmpty()) {
      throw new IOException(program + " was not found, or is not executable");
    }
    List<String> arguments = new ArrayList<>(Leader.COMMAND);
    arguments.addAll(command.arguments());
    builder.command(arguments).redirectErrorStream(true);
    if (command.input() != null) {
      builder.redirectInput(command.input().toFile());
    }
    ProcessGroup group = new ProcessGroup(Starts.start(builder));
    LIVE.add(group);
    if (shuttingDown) {
      group.stop();
    }
    return group;
  }

  Process process() {
    return process;
  }

  /** Drops a group whose leader ended and that is trusted to have left nothing behind. */
  void forget() {
    LIVE.remove(this);
  }

  /** Kills every member, and returns how many there were besides the leader. */
  int stop() {
    List<ProcessHandle> descendants =
        process.isAlive() ? process.descendants().toList() : List.of();
    // Unlike Process.destroyForcibly, this leaves the pipe open for what was already written.
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    int others = HAS_PROC ? killSession() : signalGroup();
    forget();
    return Math.max(others, descendants.size());
  }

  private int killSession() {
    int first = 0;
    // A member may fork while the others are being killed.
    for (int round = 0; round < 100; round++) {
      List<Long> members = members();
      if (members.isEmpty()) {
        break;
      }
      first = round == 0 ? (int) members.stream().filter(id -> id != process.pid()).count() : first;
      members.forEach(id -> ProcessHandle.of(id).ifPresent(ProcessHandle::destroyForcibly));
      LockSupport.parkNanos(1_000_000);
    }
    return first;
  }

  private List<Long> members() {
    List<Long> members = new ArrayList<>();
    String leader = Long.toString(process.pid());
    byte[] buffer = new byte[256];
    for (String id : Objects.requireNonNullElse(PROC.list(), new String[0])) {
      if (!Character.isDigit(id.charAt(0))) {
        continue;
      }
      try (InputStream in = new FileInputStream(new File(PROC, id + "/stat"))) {
        String stat = new String(buffer, 0, Math.max(0, in.read(buffer)), ISO_8859_1);
        // After the name come the state, the parent, the group and the session.
        String[] fields = stat.substring(stat.lastIndexOf(')') + 1).trim().split(" ", 5);
        if (fields.length == 5
            && !fields[0].equals("Z")
            && (fields[2].equals(leader) || fields[3].equals(leader))) {
          members.add(Long.parseLong(id));
        }
      } catch (IOException e) {
        // It ended while the list was being read.
      }
    }
    return members;
  }

  private int signalGroup() {
    if (Leader.COMMAND.isEmpty()) {
      return 0;
    }
    try {
      Process kill =
          new ProcessBuilder("kill", "-s", "KILL", "--", "-" + process.pid())
              .redirectErrorStream(true)
              .redirectOutput(Redirect.DISCARD)
              .start();
      return kill.onExit().join().exitValue() == 0 ? 1 : 0;
    } catch (IOException e) {
      return 0;
    }
  }
}
