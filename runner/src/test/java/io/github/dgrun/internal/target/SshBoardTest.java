package io.github.dgrun.internal.target;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a real sshd of its own, on the loopback interface, with keys made for the occasion. */
class SshBoardTest extends ProjectTest {
  private static final Path SSHD = Path.of("/usr/sbin/sshd");

  @TempDir static Path keys;
  private static Process server;
  private static int port;

  private Path remote;

  @BeforeAll
  static void startServer() throws IOException {
    Project.needs("gcc", "ssh", "ssh-keygen", SSHD.toString());
    if (System.getProperty("user.name").equals("root")) {
      // The service makes this folder when it starts, which in a container it never does.
      Files.createDirectories(Path.of("/run/sshd"));
    }
    for (String key : List.of("host", "user")) {
      Command make = Command.of("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", key);
      assertThat(Processes.run(make.in(keys)).succeeded()).isTrue();
    }
    port = freePort();
    Disk.replace(
        keys.resolve("config"),
        """
        ListenAddress 127.0.0.1:%d
        HostKey %s/host
        AuthorizedKeysFile %2$s/user.pub
        PidFile none
        StrictModes no
        PasswordAuthentication no
        KbdInteractiveAuthentication no
        KexAlgorithms curve25519-sha256
        """
            .formatted(port, keys));
    Disk.replace(
        keys.resolve("known"), "[127.0.0.1]:" + port + " " + Text.read(keys.resolve("host.pub")));
    Path log = keys.resolve("log");
    server =
        new ProcessBuilder(SSHD.toString(), "-D", "-e", "-f", keys.resolve("config").toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    while (server.isAlive() && !Text.read(log).contains("listening")) {
      LockSupport.parkNanos(20_000_000);
    }
    assertThat(server.isAlive()).as(Text.read(log)).isTrue();
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  @AfterAll
  static void stopServer() {
    if (server != null) {
      server.destroy();
    }
  }

  @BeforeEach
  void createBoard() {
    remote = Disk.createFolder(folder.resolve("far away"));
    describeBoard("user");
  }

  private void describeBoard(String key) {
    project.add(
        "dgrun.toml",
        "[boards.far]",
        "host = '127.0.0.1'",
        "remote-folder = '" + remote + "'",
        "ssh = ['ssh', '-F', 'none', '-p', '%d', '-i', '%s', '-oIdentitiesOnly=yes', '-oIdentityAgent=none', '-oUserKnownHostsFile=%s']"
            .formatted(port, keys.resolve(key), keys.resolve("known")));
  }

  @Test
  void carriesDataEnvironmentOutputStatusAndFiles() throws IOException {
    project.add("data/in.txt", "seven");
    project.add(
        "it's here.c",
        "// { dg-set-target-env-var WORD \"a 'b' c\" }",
        "// { dg-require-fileio \"\" }",
        "// { dg-output \"^seven a 'b' c$\" }",
        "// { dg-final { scan-file out.txt {far away} } }",
        "#include <stdio.h>",
        "#include <stdlib.h>",
        "#include <unistd.h>",
        "int main(void) {",
        "  char word[9], here[999];",
        "  if (fscanf(fopen(\"in.txt\", \"r\"), \"%8s\", word) != 1 || getchar() != EOF) return 1;",
        "  printf(\"%s %s\", word, getenv(\"WORD\"));",
        "  return fputs(getcwd(here, 999), fopen(\"out.txt\", \"w\")) < 0;",
        "}");
    project.add("like-ssh.c", "int main(void) { return 255; }");
    project.add(
        "signal.c",
        "// { dg-shouldfail \"\" }",
        "// { dg-output {^$} }",
        "#include <signal.h>",
        "int main(void) { return raise(SIGABRT); }");

    Project.Run run = project.check("--target_board=far");

    assertThat(project.results().stream().filter(line -> !line.startsWith("PASS")))
        .as(run.console())
        .containsExactly("FAIL: like-ssh.c execution test");
    assertThat(project.results()).hasSize(9);
    assertThat(run.console()).contains("exited with status 255");
    assertThat(Disk.children(remote)).isEmpty();
  }

  @Test
  void aHangIsAFailureAndALostConnectionIsNot() {
    project.add(
        "hangs.c", "// { dg-timeout 4 }", "int pause(void);", "int main(void) { return pause(); }");
    project.add(
        "cut.c",
        "// { dg-shouldfail \"\" }",
        "#include <stdio.h>",
        "#include <stdlib.h>",
        "#include <unistd.h>",
        "int main(void) {",
        "  char line[99];",
        "  sprintf(line, \"kill -9 $(cut -d' ' -f4 /proc/%d/stat)\", getppid());",
        "  return system(line) == 0;",
        "}");

    Project.Run run = project.check("--target_board=far");

    assertThat(project.results()).as(run.console()).contains("UNRESOLVED: cut.c execution test");
    assertThat(project.results()).anyMatch(line -> line.startsWith("FAIL: hangs.c"));
    assertThat(run.console())
        .contains("the connection was lost to 127.0.0.1", "timed out after 4 s");
  }

  @Test
  void aRefusedLoginLeavesTestsUnresolved() {
    describeBoard("host");
    project.add("a.c", "int main(void) { return 0; }");

    Project.Run run = project.check("--target_board=far");

    assertThat(project.results())
        .containsExactly("PASS: a.c (test for excess errors)", "UNRESOLVED: a.c execution test");
    assertThat(run.console()).contains("Permission denied");
  }
}
