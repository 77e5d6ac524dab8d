package io.github.dgrun.internal.support.process;

import io.github.dgrun.internal.support.Once;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Has strace write down each system call by which a command reaches a file or another process. */
public final class Tracer {
  public static final String NEEDS = "to watch what tests read takes Linux, with setsid and strace";

  private static final String SOCKET_CALLS = "connect,bind,sendto,sendmsg,sendmmsg";
  private static final String CALLS =
      "%file,%process,?getdents,getdents64,fchdir,ptrace,?io_uring_setup,shmget,semget,msgget,mq_open,"
          + SOCKET_CALLS;
  private static final Once<Optional<Path>> STRACE = new Once<>(() -> Programs.find("strace"));
  private static final Once<Optional<String>> DEFECT = new Once<>(Tracer::tryOut);

  private Tracer() {}

  /** Whether this system could watch anything. Outside a session, strace would be a stray. */
  public static boolean isPossible() {
    return !Starter.words().isEmpty();
  }

  /** Why nothing can be watched here, if that is so. */
  public static Optional<String> defect() {
    return DEFECT.get();
  }

  private static Optional<String> tryOut() {
    if (!isPossible()) {
      return Optional.of(NEEDS);
    } else if (STRACE.get().isEmpty()) {
      return Optional.of("strace is not on the PATH");
    }
    Finished trial = Processes.uninterrupted(Command.of("true").tracedTo(Path.of("/dev/null")));
    return trial.clean()
        ? Optional.empty()
        : Optional.of("strace does not work here: " + trial.text().lines().findFirst().orElse(""));
  }

  /** Whether the tracer put a message of its own among the command's output. */
  public static boolean spokeIn(Finished process) {
    return process.output().exact().contains(STRACE.get().orElseThrow() + ": ");
  }

  /** What goes before a command. With -DDD the command stays our child, alone in its session. */
  static List<String> words(Path trace) {
    return List.of(
        STRACE.get().orElseThrow().toString(),
        "-DDD",
        "-fyAs0",
        "--seccomp-bpf",
        "--quiet=attach,personality,path-resolution,thread-execve",
        "--trace=" + CALLS,
        "--verbose=openat2,clone3," + SOCKET_CALLS,
        "--output=" + trace);
  }
}
