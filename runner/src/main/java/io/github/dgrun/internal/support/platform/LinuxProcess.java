package io.github.dgrun.internal.support.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.Disk;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** What Linux shows of a process to its own user. */
public record LinuxProcess(long id) {
  public static LinuxProcess current() {
    return new LinuxProcess(ProcessHandle.current().pid());
  }

  private Path file(String name) {
    return Path.of("/proc/" + id, name);
  }

  /** Leads to what it has open under this number, even if that is a pipe. */
  public Path descriptor(int number) {
    return file("fd/" + number);
  }

  /** Leads to its current folder, even if that has been moved or deleted. */
  public Path folder() {
    return file("cwd");
  }

  /** The words that it was started with; none if it has ended. */
  public List<String> words() {
    List<String> parts =
        List.of(new String(Disk.head(file("cmdline"), Integer.MAX_VALUE), UTF_8).split("\0", -1));
    return parts.subList(0, parts.size() - 1);
  }

  public boolean hasEnded() {
    return Set.of("", "Z").contains(state());
  }

  public boolean isSuspended() {
    return state().equals("T");
  }

  private String state() {
    String stat = Platform.linuxFile(file("stat").toString());
    return stat.isEmpty() ? "" : stat.substring(stat.lastIndexOf(')') + 2).split(" ", 2)[0];
  }
}
