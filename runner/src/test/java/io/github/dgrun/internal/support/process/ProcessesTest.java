package io.github.dgrun.internal.support.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.support.Disk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class ProcessesTest {
  @TempDir Path folder;

  private Command script(String name, String text) {
    Disk.replace(folder.resolve(name), text);
    assertThat(folder.resolve(name).toFile().setExecutable(true)).isTrue();
    return Command.of("./" + name).in(folder);
  }

  @Test
  void aProgramThatTheSystemRefusesIsLost() {
    Finished run = Processes.runProgram(script("orphan", "#!/no/such/shell\n"), 0);
    assertThat(run.exit()).isInstanceOf(Exit.Lost.class);
    assertThat(run.exit().describe()).contains("./orphan");
  }

  @Test
  void soIsOneThatIsMissingOrHasNoFolderOrInput() {
    Command sound = Command.of("true");
    for (Command command :
        List.of(
            Command.of("no-such-program"),
            Command.of("true", "a\0b"),
            sound.in(folder.resolve("gone")),
            sound.withInput(folder.resolve("gone")))) {
      assertThat(Processes.run(command).exit()).isInstanceOf(Exit.Lost.class);
      assertThat(Residents.askOnce(command, List.of("a")).exit()).isInstanceOf(Exit.Lost.class);
    }
  }

  @Test
  void argumentsVariablesAndInputArriveExactly() {
    Disk.replace(folder.resolve("in"), "input");
    String script = "printf '[%s]' \"$@\" \"${HOME-unset}\" \"$A\"; cat >&2";
    Command command =
        Command.of("sh", "-c", script, "sh", " a b ", "", "\"it's\"", "${A}\\")
            .withEnvironment(Map.of("HOME", Command.UNSET, "A", " x=y "))
            .withInput(folder.resolve("in"));
    assertThat(Processes.run(command).text())
        .isEqualTo("[ a b ][][\"it's\"][${A}\\][unset][ x=y ]input");
  }

  private static void assertGone(String ids) {
    for (String id : ids.strip().split("\\s+", -1)) {
      assertThat(id).containsOnlyDigits();
      assertThat(Processes.run(Command.of("ps", "-o", "stat=", "-p", id)).text().strip())
          .matches("|Z.*");
    }
  }

  @Test
  void straysAreStoppedAndCounted() {
    String script = "sleep 600 & echo $!; sleep 600 & echo $!";
    Finished run = Processes.runProgram(Command.of("sh", "-c", script), 0);
    assertThat(run.succeeded()).isTrue();
    assertThat(run.strays()).isEqualTo(2);
    assertGone(run.text());
  }

  @Test
  void aChildOnItsWayOutIsWaitedFor() {
    Finished run =
        Processes.runProgram(Command.of("sh", "-c", "(sleep 0.1; : >last) &").in(folder), 0);
    assertThat(run.strays()).isZero();
    assertThat(folder.resolve("last")).exists();
  }

  @Test
  void aTimeoutEndsTheWholeGroupAndKeepsItsOutput() {
    Duration limit = Duration.ofSeconds(2);
    Command command = Command.of("sh", "-c", "(sleep 600 & echo $!); echo $$; exec sleep 600");
    Finished run = Processes.run(command.withTimeout(limit));
    assertThat(run.exit()).isEqualTo(new Exit.TimedOut(limit));
    assertThat(run.strays()).isZero();
    assertGone(run.text());
  }

  @Test
  void anInterruptCancelsAndIsKeptButDoesNotStopACleanUp() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Processes.run(Command.of("sleep", "600")))
          .isInstanceOf(CancellationException.class);
      assertThat(Processes.cleanUp(List.of("true"))).isTrue();
      assertThat(Processes.cleanUp(List.of("false"))).isFalse();
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aResidentThatEndsOrHangsLeavesItsRequestUnanswered() {
    assertThat(Residents.askOnce(Command.of("sh", "-c", "echo bye; exit 3"), List.of("a")))
        .isEqualTo(new Resident.Unanswered(new Exit.Status(3), Output.of("bye\n")));
    Duration limit = Duration.ofSeconds(2);
    Command hanging = Command.of("sh", "-c", "echo $$; exec sleep 600").withTimeout(limit);
    Resident.Reply reply = Residents.askOnce(hanging, List.of("a"));
    assertThat(reply.exit()).isEqualTo(new Exit.TimedOut(limit));
    assertGone(reply.output().text());
  }

  @Test
  void aRequestDoesNotWaitForeverBehindOneThatHangs() throws Exception {
    Path sign = folder.resolve("first");
    Command server =
        Command.of("sh", "-c", "mkdir first 2>&- && exec sleep 600; exit 3").in(folder);
    ExecutorService thread = Executors.newSingleThreadExecutor();
    try (Residents servers = new Residents(() -> server, 1)) {
      Future<?> hanging = thread.submit(() -> servers.ask(List.of(), Duration.ofMinutes(10), 0));
      while (!Files.exists(sign)) {
        Thread.sleep(10);
      }
      assertThat(servers.ask(List.of(), Duration.ofMinutes(1), 0).exit())
          .isEqualTo(new Exit.Status(3));
      assertThat(hanging).isNotDone();
    } finally {
      thread.shutdownNow();
    }
  }

  @Test
  void aResidentTakesWithItTheSessionsThatItStartedAndTheirOrphans() {
    String script = "setsid sh -c '(sleep 600 & echo $!); echo $$; exec sleep 600' & wait";
    Command spawning = Command.of("sh", "-c", script).withTimeout(Duration.ofSeconds(2));
    String ids = Residents.askOnce(spawning, List.of("a")).output().text();
    assertThat(ids.lines()).hasSize(2);
    assertGone(ids);
  }

  @Test
  void aProgramMayEndWithTheStatusOfARefusal() {
    Command command = script("own", "#!/bin/sh\nexec ./missing\n");
    assertThat(Processes.runProgram(command, 0).exit()).isEqualTo(new Exit.Status(127));
  }

  @Test
  void programsThatWereJustWrittenStartWhileOthersDo() throws Exception {
    String text = "#!/bin/sh\nexit 0\n" + "#".repeat(1 << 18);
    List<Callable<Exit>> runs =
        IntStream.range(0, 400)
            .<Callable<Exit>>mapToObj(
                number -> () -> Processes.run(script("s" + number, text)).exit())
            .toList();
    ExecutorService threads = Executors.newFixedThreadPool(16);
    try {
      for (Future<Exit> exit : threads.invokeAll(runs)) {
        assertThat(exit.get()).isEqualTo(new Exit.Status(0));
      }
    } finally {
      threads.shutdownNow();
    }
  }

  @Test
  void aProgramStartsWithNoSignalBlockedOrIgnored() {
    Command command = Command.of("grep", "-E", "^Sig(Blk|Ign)", "/proc/self/status");

    // The C library keeps signals 32 and 33 to itself.
    assertThat(Processes.runProgram(command, 0).text().lines())
        .hasSize(2)
        .allMatch(line -> line.matches(".*0{7}[01][08]0{7}"));
  }
}
