package io.github.dgrun.internal.support.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dgrun.internal.support.Disk;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A program that never started has no exit status. */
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
  void soItIsWherePerlMakesTheGroup() {
    assumeTrue(Programs.find("perl").isPresent(), "perl is not installed");
    Command orphan = script("orphan", "#!/no/such/shell\n");
    Finished perl =
        Processes.run(orphan.withArguments(List.of("perl", "-e", Leader.PERL, "./orphan")));
    assertThat(Leader.exitOf("./orphan", perl.exit(), perl.output())).isInstanceOf(Exit.Lost.class);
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
}
