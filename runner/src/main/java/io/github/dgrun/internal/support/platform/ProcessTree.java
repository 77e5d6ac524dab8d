package io.github.dgrun.internal.support.platform;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.dgrun.internal.support.Disk;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Finds all that one process has started. The JDK knows only those whose parents still live, so
 * each system has its own way to the orphans. It is made just before the process starts.
 */
public abstract class ProcessTree {
  /** The descendants that {@link #look} has found. */
  final Set<ProcessHandle> seen = new HashSet<>();

  private ProcessTree() {}

  /** For a process that starts under Linux's {@code setsid}. */
  public static ProcessTree ofSession() {
    return new Sessions();
  }

  /**
   * For any other.
   *
   * @param environment the process's, to which a variable may be added
   * @param ps gives what {@code ps} prints for these arguments
   */
  public static ProcessTree of(Map<String, String> environment, Function<List<String>, String> ps) {
    return Platform.isWindows() ? new Parentage() : new Marked(environment, ps);
  }

  /** Whether {@link #look} should be called from time to time while the process runs. */
  public boolean needsWatching() {
    return true;
  }

  /** Notes the descendants, so that they are known even after their parents have ended. */
  public final synchronized void look(ProcessHandle leader) {
    seen.removeIf(process -> !process.isAlive());
    Set<ProcessHandle> found = new HashSet<>();
    for (ProcessHandle root : Stream.concat(Stream.of(leader), seen.stream()).toList()) {
      if (root.isAlive() && !found.contains(root)) {
        root.descendants().forEach(found::add);
      }
    }
    seen.addAll(found);
  }

  /** Those that are still running. */
  public abstract List<ProcessHandle> members(ProcessHandle leader);

  /** An orphan stays in its session: the leader's, or one that a descendant has started. */
  private static final class Sessions extends ProcessTree {
    private static final File PROC = new File("/proc");

    /** Too short a time for the kernel to go through all ids and start again. */
    private static final long BRIEF_NANOS = 250_000_000;

    private static final int FEW_IDS = 50;

    private final long start = System.nanoTime();

    @Override
    public boolean needsWatching() {
      return false;
    }

    @Override
    public synchronized List<ProcessHandle> members(ProcessHandle leader) {
      Set<String> known = new HashSet<>(Set.of(Long.toString(leader.pid())));
      seen.forEach(process -> known.add(Long.toString(process.pid())));
      if (idsSince(leader).filter(ids -> ids.noneMatch(id -> isIn(known, id))).isPresent()) {
        return List.of();
      }
      return Stream.of(Objects.requireNonNullElse(PROC.list(), new String[0]))
          .filter(id -> Character.isDigit(id.charAt(0)) && isIn(known, id))
          .flatMap(id -> ProcessHandle.of(Long.parseLong(id)).stream())
          .toList();
    }

    /** To look at every process would take longer than a small test runs. */
    private Optional<Stream<String>> idsSince(ProcessHandle leader) {
      String last = head("sys/kernel/ns_last_pid").strip();
      long count = last.isEmpty() ? -1 : Long.parseLong(last) - leader.pid();
      return count < 0 || count > FEW_IDS || System.nanoTime() - start > BRIEF_NANOS
          ? Optional.empty()
          : Optional.of(
              LongStream.rangeClosed(leader.pid(), leader.pid() + count).mapToObj(Long::toString));
    }

    private static boolean isIn(Set<String> known, String id) {
      String stat = head(id + "/stat");
      // After the name come the state, the parent, the group and the session.
      String[] fields = stat.substring(stat.lastIndexOf(')') + 1).trim().split(" ", 5);
      return fields.length == 5
          && !fields[0].equals("Z")
          && (known.contains(fields[3]) || known.contains(id));
    }

    /** Empty if the process has ended. */
    private static String head(String name) {
      byte[] buffer = new byte[256];
      try (InputStream in = new FileInputStream(new File(PROC, name))) {
        return new String(buffer, 0, Math.max(0, in.read(buffer)), ISO_8859_1);
      } catch (IOException e) {
        return "";
      }
    }
  }

  /**
   * An orphan keeps a variable that it has inherited, and {@code ps} shows that. macOS hides the
   * variables of its own programs, such as {@code sleep}, which only {@link #look} finds.
   */
  private static final class Marked extends ProcessTree {
    /** The name is unique, so that a dgrun within a test keeps the outer one's too. */
    private final String mark = "DGRUN_TREE_" + Disk.uniqueName();

    private final Function<List<String>, String> ps;

    Marked(Map<String, String> environment, Function<List<String>, String> ps) {
      this.ps = ps;
      environment.put(mark, "1");
    }

    @Override
    public synchronized List<ProcessHandle> members(ProcessHandle leader) {
      String all = Platform.isLinux() ? "axeww" : "-axEww";
      Set<ProcessHandle> members =
          seen.stream().filter(ProcessHandle::isAlive).collect(Collectors.toSet());
      ps.apply(List.of(all, "-o", "pid=", "-o", "state=", "-o", "command="))
          .lines()
          .map(line -> line.strip().split("\\s+", 3))
          .filter(row -> row.length == 3 && row[0].matches("\\d{1,18}"))
          .forEach(
              row -> {
                long id = Long.parseLong(row[0]);
                if (row[1].startsWith("Z")) {
                  members.removeIf(process -> process.pid() == id);
                } else if (row[2].contains(mark + "=")) {
                  ProcessHandle.of(id).ifPresent(members::add);
                }
              });
      return List.copyOf(members);
    }
  }

  /** On Windows an orphan keeps its parent's id, which an earlier process may have had too. */
  private static final class Parentage extends ProcessTree {
    /** Less a tick of the clock by which Windows dates a process. */
    private final Instant start = Instant.now().minusMillis(16);

    @Override
    public synchronized List<ProcessHandle> members(ProcessHandle leader) {
      leader
          .descendants()
          .filter(process -> process.info().startInstant().filter(start::isBefore).isPresent())
          .forEach(seen::add);
      return Stream.concat(Stream.of(leader), seen.stream())
          .filter(ProcessHandle::isAlive)
          .toList();
    }
  }
}
