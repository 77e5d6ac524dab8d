package io.github.dgrun.internal.performance.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each piece of work is counted once, in whichever process or thread it is done. */
class ValgrindMeterTest {
  private static final String PROGRAM =
      """
      #define _GNU_SOURCE
      #include <pthread.h>
      #include <signal.h>
      #include <spawn.h>
      #include <string.h>
      #include <sys/syscall.h>
      #include <sys/wait.h>
      #include <unistd.h>
      #define IF(way) if (strcmp(words[1], way) == 0)
      static void *work(void *none) {
        for (volatile int i = 0; i < 1000000; i++) {}
        return none;
      }
      int main(int count, char **words) {
        char *again[] = {words[0], "fork", 0};
        pthread_t thread;
        pid_t child;
        int ready[2];
        work(0);
        IF("fork") if (fork() == 0) _exit(0);
        IF("vfork") if (vfork() == 0) _exit(0);
        IF("busy child") if (fork() == 0) _exit(work(0) != 0);
        IF("exec") execv(words[0], again);
        IF("spawn") posix_spawn(&child, words[0], 0, 0, again, environ);
        IF("thread") pthread_create(&thread, 0, work, 0), pthread_join(thread, 0);
        IF("bare") if (syscall(SYS_clone, SIGCHLD, 0, 0, 0, 0) == 0) _exit(0);
        IF("kill") {
          pipe(ready);
          if ((child = fork()) == 0) close(ready[1]), pause();
          close(ready[1]), read(ready[0], &count, 1), kill(child, SIGKILL);
        }
        wait(0);
      }
      """;

  @TempDir static Path folder;
  private static long once;

  @BeforeAll
  static void build() {
    Project.needs("cc", "valgrind");
    Disk.replace(folder.resolve("a.c"), PROGRAM);
    Finished cc = Processes.run(Command.of("cc", "-w", "-pthread", "a.c").in(folder));
    assertThat(cc.succeeded()).as(cc.text()).isTrue();
    once = count("alone");
  }

  private static long count(String way) {
    Meter meter = new ValgrindMeter();
    Path figures = Disk.createFolder(folder.resolve("100% '" + way));
    Finished run =
        Processes.run(Command.of(meter.wrap(List.of("./a.out", way), figures)).in(folder));
    assertThat(run.succeeded()).as(run.text()).isTrue();
    return meter.read(run, figures).getOrDefault(Figure.INSTRUCTIONS, 0L);
  }

  @ParameterizedTest
  @CsvSource({"fork, 1", "vfork, 1", "busy child, 2", "exec, 2", "spawn, 2", "thread, 2"})
  void workIsCountedOnce(String way, int pieces) {
    assertThat((double) count(way) / once).isBetween(pieces - 0.1, pieces + 0.1);
  }

  @Test
  void aCountThatWouldBeWrongIsRefused() {
    assertThatThrownBy(() -> count("bare")).hasMessageContaining("twice");
    assertThatThrownBy(() -> count("kill")).hasMessageContaining("killed");
  }
}
