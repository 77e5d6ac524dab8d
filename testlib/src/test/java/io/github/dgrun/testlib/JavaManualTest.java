package io.github.dgrun.testlib;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs each Java block of the manual's page, and builds the Javadoc. */
class JavaManualTest {
  private static final Path PAGE = Path.of("../docs/testlib-java.md");
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```java\\R(.*?)^```");
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path folder;

  @Test
  void everyExampleRuns() throws Exception {
    List<String> blocks =
        BLOCK.matcher(Files.readString(PAGE)).results().map(block -> block.group(1)).toList();
    String imports = blocks.get(0);
    StringBuilder source =
        new StringBuilder(
            imports
                + "import org.junit.jupiter.api.*;\nimport org.junit.jupiter.api.extension.*;\nclass Examples {\n");
    for (int i = 1; i < blocks.size(); i++) {
      String block = blocks.get(i);
      source.append(
          block.startsWith("@")
              ? "@Nested " + block
              : "@Test void example" + i + "() throws Exception {\n" + block + "}\n");
    }
    Path file = Files.writeString(folder.resolve("Examples.java"), source.append("}\n"));
    tool("javac", "-encoding", "UTF-8", "-cp", CLASS_PATH, file.toString());

    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      var summary = NestedJUnit.run(loader.loadClass("Examples"));
      assertThat(summary.getFailures())
          .extracting(
              failure ->
                  failure.getTestIdentifier().getDisplayName() + ": " + failure.getException())
          .isEmpty();
      assertThat(summary.getTestsStartedCount())
          .isGreaterThanOrEqualTo(blocks.size() - 1)
          .isGreaterThan(10);
    }
  }

  @Test
  void theJavadocBuilds() {
    String modules =
        Stream.of(CLASS_PATH.split(File.pathSeparator))
            .filter(
                entry ->
                    entry.matches(
                        ".*(jspecify|jupiter-api|platform-commons|opentest4j|apiguardian)[^/]*\\.jar"))
            .collect(Collectors.joining(File.pathSeparator));
    tool(
        "javadoc",
        "-quiet",
        "-Werror",
        "-Xdoclint:all,-missing",
        "-encoding",
        "UTF-8",
        "-d",
        folder.toString(),
        "-p",
        modules,
        "--source-path",
        "src/main/java",
        "--module",
        "io.github.dgrun.testlib");
  }

  private static void tool(String name, String... arguments) {
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output);
    int status = ToolProvider.findFirst(name).orElseThrow().run(writer, writer, arguments);
    assertThat(status).as("%s", output).isZero();
  }
}
