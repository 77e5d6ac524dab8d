package io.github.dgrun.internal.toolchain.javac;

import static io.github.dgrun.internal.toolchain.javac.JavaSuite.main;
import static io.github.dgrun.internal.toolchain.javac.JavaSuite.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.AttachingConnector;
import com.sun.jdi.connect.Connector;
import io.github.dgrun.internal.testing.Project;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaDebuggingTest {
  @TempDir Path folder;

  @Test
  void oneTestWaitsForADebuggerPastItsTimeLimit() throws Exception {
    Project project =
        new Project(folder)
            .add("Other.java", main(""))
            .add(
                "Waits.java",
                "// { dg-timeout 1 }",
                "// { dg-output ^on$ }",
                main("System.out.print(System.getenv(\"MODE\"));"));
    String port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = Integer.toString(free.getLocalPort());
    }
    assertThat(project.check("--debug").console()).contains("the selection is 2 tests");

    CompletableFuture<String> console =
        CompletableFuture.supplyAsync(
            () ->
                project
                    .check("--debug", "--debug-port", port, "--env", "MODE=on", "Waits.java")
                    .console());
    VirtualMachine test = attach(port, console);
    Thread.sleep(1200);
    assertThat(test.classesByName("Main")).isEmpty();
    test.dispose();

    assertThat(console.get()).contains("Waits.java waits for a debugger at localhost:" + port);
    assertThat(with("PASS", project)).containsExactly("Waits");
  }

  private static VirtualMachine attach(String port, CompletableFuture<String> run)
      throws Exception {
    AttachingConnector socket =
        Bootstrap.virtualMachineManager().attachingConnectors().stream()
            .filter(connector -> connector.name().endsWith("SocketAttach"))
            .findFirst()
            .orElseThrow();
    Map<String, Connector.Argument> place = socket.defaultArguments();
    place.get("hostname").setValue("localhost");
    place.get("port").setValue(port);
    while (!run.isDone()) {
      try {
        return socket.attach(place);
      } catch (IOException notYet) {
        Thread.sleep(100);
      }
    }
    throw new AssertionError(run.get());
  }

  @Test
  void aTimeoutShowsWhereTheThreadsAre() {
    Project project =
        new Project(folder)
            .add("Pooled.java", "// { dg-timeout 4 }", main("while (args.length == 0) {}"))
            .add("Fresh.java", "// { dg-timeout 4 }", main("Thread.currentThread().join();"));

    String console = project.check("-j2").console();

    assertThat(with("FAIL", project)).containsExactly("Fresh", "Pooled");
    assertThat(console)
        .contains("\"main\" RUNNABLE", "at Main.main(Pooled.java:2)")
        .contains("\"main\" WAITING", "at Main.main(Fresh.java:2)")
        .doesNotContain("Finalizer", "RunServer", "TestMain");
  }
}
