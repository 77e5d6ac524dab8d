package io.github.dgrun.testlib;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs a user's program, with no JUnit or JSpecify in sight, in each way that Java can start it.
 */
class LaunchModesTest {
  private static final String LIBRARY = Callers.origin(Verify.class).orElseThrow().toString();
  private static final String PROGRAM =
      """
      package app;
      import io.github.dgrun.testlib.*;
      public class Main {
        static class Own extends Exception {}
        public static void main(String[] arguments) {
          Verify.verifyThrows(Own.class, () -> ChildJvm.create().run(() -> {
            System.out.println("from the child");
            throw new Own();
          }));
          System.out.println(Verify.verifyThrows(Error.class, () -> {
            Verify.verify(arguments.length == 'é');
          }).getMessage());
          Skip.because("done");
        }
      }
      """;

  @TempDir static Path temporary;
  private static Path source;
  private static String classes;

  @BeforeAll
  static void compile() throws IOException {
    Path folder = Files.createDirectories(temporary.resolve("a #folder"));
    source =
        Files.writeString(folder.resolve("Main.java"), PROGRAM.replace("\n", "\r\n"), ISO_8859_1);
    Path module =
        Files.writeString(
            folder.resolve("module-info.java"), "module app { requires io.github.dgrun.testlib; }");
    classes = folder.resolve("classes").toString();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-encoding",
                    "ISO-8859-1",
                    "-p",
                    LIBRARY,
                    "-d",
                    classes,
                    source.toString(),
                    module.toString()))
        .isZero();
  }

  @Test
  void classPathWithTheSourceNamed() throws IOException {
    assertThat(
            java(
                "-Ddgrun.source=" + source,
                "-cp",
                LIBRARY + File.pathSeparator + classes,
                "app.Main"))
        .containsPattern("Main.java:11: verify\\(arguments.length == '.'\\) failed");
  }

  @Test
  void modulePathWithNoSource() throws IOException {
    assertThat(java("-p", LIBRARY + File.pathSeparator + classes, "-m", "app/app.Main"))
        .contains("Main.java:11: verify failed");
  }

  @Test
  void aLoaderThatNoPropertyNames() throws Exception {
    try (URLClassLoader loader =
        new URLClassLoader(
            new URL[] {Path.of(classes).toUri().toURL()}, getClass().getClassLoader())) {
      Method main = loader.loadClass("app.Main").getMethod("main", String[].class);
      assertThatThrownBy(() -> main.invoke(null, (Object) new String[0]))
          .hasRootCauseMessage("done");
    }
  }

  @Test
  void aSourceFileRunDirectlyIsRefusedClearly() throws IOException {
    String program =
        "class Direct { public static void main(String[] a) { io.github.dgrun.testlib.ChildJvm.create().run(() -> {}); } }";
    Path file = Files.writeString(temporary.resolve("Direct.java"), program);
    assertThat(outputOf("-cp", LIBRARY, file.toString()))
        .contains("the child JVM cannot find the class Direct; it must be compiled");
  }

  private static String java(String... arguments) throws IOException {
    String output = outputOf(arguments);
    assertThat(output).contains("from the child", "io.github.dgrun.testlib.SkippedException: done");
    return output;
  }

  private static String outputOf(String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(List.of(arguments));
    return Subprocess.run(
            new ProcessBuilder(command), Duration.ofMinutes(5), Subprocess.Echo.NOTHING)
        .output();
  }
}
