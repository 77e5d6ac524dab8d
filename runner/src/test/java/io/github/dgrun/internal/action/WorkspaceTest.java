package io.github.dgrun.internal.action;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs scripts as actions under the real tracer, each time as a new run in a new folder would. */
class WorkspaceTest {
  @TempDir Path top;
  private Path outside;
  private int runs;

  private record Outcome(Finished process, Account account, Path folder) {
    boolean replayed() {
      return !account.replayed().isEmpty();
    }
  }

  @BeforeEach
  void makeFiles() {
    Project.needs("strace");
    outside = Disk.createFolder(top.resolve("outside"));
    change(
        "mkdir one two; echo 1 >one/a; echo 2 >two/a; ln -s one link; cp /bin/sh shell; printf '#!%s/shell\\necho ran' $PWD >script; chmod +x script");
  }

  private void change(String script) {
    assertThat(Processes.run(Command.of("sh", "-ec", script).in(outside)).clean()).isTrue();
  }

  private Outcome act(String script) {
    return act(script, "given");
  }

  private Outcome act(String script, String data) {
    Path scratch = top.resolve("scratch" + ++runs);
    Path folder = scratch.resolve("work" + runs);
    Disk.replace(folder.resolve("data"), data);
    if (data.equals("beside a pipe")) {
      Processes.run(Command.of("mkfifo", "pipe").in(folder));
    }
    Actions actions = new Actions(Cache.open("", top), scratch, Actions.Scope.ALL, List.of());
    Workspace workspace = actions.in(folder);
    Command command =
        Command.of("sh", "-c", script).in(folder).withEnvironment(Map.of("O", outside.toString()));
    Finished process =
        workspace.run(Task.program(command, "", one -> Processes.runProgram(one, 1000)));
    workspace.account().passed();
    return new Outcome(process, workspace.account(), folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          cat $O/one/a                            | echo 3 >one/a
          cat $O/none                             | touch none
          cd $O/one; [ -e ../none ]               | touch none
          cd $O; (cd two); ./script               | echo 'echo more' >>script
          $O/script                               | cp /bin/echo shell
          ls $O/one                               | touch one/b
          find $O/link/ -type f -exec cat {} +    | ln -sfn two link
          cd $O/link; cat a                       | ln -sfn two link
          cat $O/link/../two/a                    | echo 3 >two/a
          cat ../../outside/one/a                 | echo 3 >one/a
          readlink $O/link                        | ln -sfn ./one link
          [ -h $O/one/a ]                         | mv one/a b; ln -s ../b one/a
          [ -x $O/one/a ]                         | chmod +x one/a
          stat -c %s $O/one/a                     | echo 333 >one/a
          cat $O/'a "b" <c> = d'                  | touch 'a "b" <c> = d'
          echo >$O/new/t && rm $O/new/t           | mkdir new
          mkdir ''; mkfifo ''; cat $O/one/a       | echo 3 >one/a
          t=$(mktemp); cp $O/one/a $t; rm $t      | echo 3 >one/a
          """)
  void anActionIsReplayedUntilWhatItUsedChanges(String script, String edit) {
    Outcome first = act(script);
    change("touch one/a one two; echo unread >unread");
    Outcome second = act(script);
    assertThat(second.replayed()).as(first.account().inputs().obstacle().toString()).isTrue();
    assertThat(second.process().exit()).isEqualTo(first.process().exit());
    assertThat(second.process().text()).isEqualTo(first.process().text());
    change(edit);
    assertThat(act(script).replayed()).isFalse();
  }

  @Test
  void aReplayLeavesWhatTheActionLeft() {
    String script = "mkdir -p a/b; mv data a/b/c; chmod 700 a/b/c; pwd -P; exit 3";
    act(script);
    Outcome replay = act(script);
    assertThat(replay.replayed()).isTrue();
    assertThat(replay.process().text()).isEqualTo(replay.folder() + "\n");
    assertThat(replay.process().exit()).isEqualTo(new Exit.Status(3));
    assertThat(replay.folder().resolve("a/b/c")).hasContent("given").isExecutable();
    assertThat(replay.folder().resolve("data")).doesNotExist();
    assertThat(act(script, "other").folder().resolve("a/b/c")).hasContent("other");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          echo >$O/log                      | it writes to
          echo >>$O/one/a                   | it writes to
          mv $O/one/a .                     | it writes to
          ln -s $O/one l; cat l/a; rm l     | it makes a link to
          """)
  void whatReachesBeyondItsFilesIsNotKept(String script, String reason) {
    assertThat(act(script).account().inputs().obstacle().orElse("")).startsWith(reason);
    assertThat(act(script).replayed()).isFalse();
  }

  @Test
  void aNamedPipeInItsFolderMattersOnlyIfItIsUsed() {
    for (String script : List.of("cat data", "exec 3<>pipe", "mkfifo other")) {
      act(script, "beside a pipe");
      assertThat(act(script, "beside a pipe").replayed()).isEqualTo(script.equals("cat data"));
    }
  }

  @Test
  void aSocketIsAnObstacle() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getByName("127.0.0.1"))) {
      Outcome outcome = act("bash -c 'echo >/dev/tcp/127.0.0.1/" + server.getLocalPort() + "'");
      assertThat(outcome.account().inputs().obstacle()).contains("it uses a socket");
    }
  }

  @Test
  void aProductThatNamesItsFolderIsNotKept() {
    act("pwd -P >place");
    assertThat(act("pwd -P >place").replayed()).isFalse();
  }

  @Test
  void anInputThatChangesMeanwhileIsAnObstacle() {
    Path scratch = top.resolve("scratch");
    Workspace workspace =
        new Actions(Cache.open("", top), scratch, Actions.Scope.ALL, List.of())
            .in(Disk.createFolder(scratch.resolve("work")));
    Command command = Command.of("cat", outside + "/one/a").in(scratch.resolve("work"));
    workspace.run(
        Task.of(Task.Kind.COMPILE, command)
            .launchedBy(
                one -> {
                  Finished process = Processes.run(one);
                  change("sleep 0.02; echo 3 >one/a; touch -t 200001010000 one/a");
                  return process;
                }));
    assertThat(workspace.account().inputs().obstacle().orElse(""))
        .endsWith("one/a changed while it ran");
  }

  @Test
  void whatCanSeeTheTracerRunsWithoutItInTheFolderAsItWas() {
    String script =
        "echo x >>$O/runs; cat data; echo more >>data; mkdir made; grep TracerPid /proc/self/status";
    assertThat(act(script).process().text()).isEqualTo("givenTracerPid:\t0\n");
    assertThat(act(script).process().text()).isEqualTo("givenTracerPid:\t0\n");
    assertThat(outside.resolve("runs"))
        .as("only the first time is it tried watched")
        .hasContent("x\nx\nx");
  }

  @Test
  void theTracerIsNoStrayAndHidesNone() {
    assertThat(act("true").process().strays()).isZero();
    assertThat(act("kill -ABRT $$").process().exit()).isEqualTo(new Exit.Status(134));
    assertThat(act("sleep 100 &").process().strays()).isOne();
    assertThat(act("sleep 100 &").replayed()).isFalse();
  }
}
