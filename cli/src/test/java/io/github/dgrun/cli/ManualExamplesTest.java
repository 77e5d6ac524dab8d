package io.github.dgrun.cli;

import static io.github.dgrun.internal.testing.Project.needs;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands on each page of the manual print what the page says. */
class ManualExamplesTest {
  private static final Path DOCS = Path.of("../docs");

  /** A step of CI follows the Maven page, as that needs the plugin installed. */
  private static final Set<String> PASSED_OVER =
      Set.of(
          "architecture.md", "glossary.md", "installing.md", "measurements.md", "start-maven.md");

  @TempDir Path scratch;

  static List<String> pages() throws IOException {
    try (Stream<Path> files = Files.list(DOCS)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".md") && !PASSED_OVER.contains(name))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("pages")
  void isTrue(String name) throws Exception {
    String page = Files.readString(DOCS.resolve(name));
    needs("bash", "gcc", "g++");
    if (page.contains("$ dgrun check-performance --instructions")) {
      needs("valgrind");
    }
    Map<String, String> environment = new HashMap<>();
    environment.put("PATH", launcherFolder() + File.pathSeparator + System.getenv("PATH"));
    if (page.contains("$ cmake")) {
      needs("cmake", "make");
      // Where CMake looks, as the launcher is on the PATH.
      Files.createSymbolicLink(
          Files.createDirectories(scratch.resolve("share/dgrun")).resolve("cmake"),
          Path.of("../cmake").toRealPath());
    }
    if (page.contains("clang++")) {
      needs("clang++");
    }
    if (page.contains("| FileCheck")) {
      needs("FileCheck-14");
    }
    if (page.contains("$GCC")) {
      environment.put("GCC", gccSources());
    }
    new Transcript(scratch, environment).follow(page);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "$ echo 2 passed\n3 passed\n",
        "$ echo a; echo b\na\n",
        "$ echo a\n...\nb\n...\n",
        "$ echo a; echo b\na…b\n",
        "$ false\n",
        "$ false\n$ echo $?\n0\n"
      })
  void aFalsePageIsRefused(String commands) {
    assertThatThrownBy(
            () -> new Transcript(scratch, Map.of()).follow("```console\n" + commands + "```\n"))
        .isInstanceOf(AssertionError.class);
  }

  /** The jar is not built yet, so this launcher starts the classes. */
  private Path launcherFolder() throws IOException {
    Path launcher = Files.createDirectory(scratch.resolve("bin")).resolve("dgrun");
    Files.writeString(
        launcher,
        """
        #!/bin/sh
        exec '%s/bin/java' -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Ddgrun.launcher=dgrun -cp '%s' %s "$@"
        """
            .formatted(
                System.getProperty("java.home"),
                System.getProperty("java.class.path"),
                Main.class.getName()));
    Files.setPosixFilePermissions(launcher, PosixFilePermissions.fromString("rwx------"));
    return launcher.getParent();
  }

  private static String gccSources() throws Exception {
    needs("msgfmt");
    Process script = new ProcessBuilder("../it/gcc-suite").start();
    String suite =
        new String(script.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    assumeTrue(script.waitFor() == 0, "gcc-12-source is not installed");
    return Path.of(suite, "../..").toRealPath().toString();
  }
}
