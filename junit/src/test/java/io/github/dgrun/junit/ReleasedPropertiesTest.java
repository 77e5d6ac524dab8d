package io.github.dgrun.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The system properties that release 0.1.0 read, each by its effect on {@link Dgrun#tests}. */
class ReleasedPropertiesTest {
  private final Properties saved = (Properties) System.getProperties().clone();
  @TempDir Path suite;
  @TempDir Path folder;

  @BeforeEach
  void chooseTheOutputFolder() {
    System.setProperty("dgrun.outdir", folder.resolve("reports").toString());
  }

  @AfterEach
  void restoreProperties() {
    System.setProperties(saved);
  }

  private void runSuite() throws Throwable {
    for (DynamicTest test : Dgrun.tests(suite.toString()).toList()) {
      test.getExecutable().execute();
    }
  }

  private String script(String name, String line) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + line + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file.toString();
  }

  private static void needsGcc() {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(entry -> Files.isExecutable(Path.of(entry, "g++"))),
        "g++ is not installed");
  }

  @Test
  void thoseForCAndCxx() throws Throwable {
    needsGcc();
    Files.writeString(suite.resolve("a.c"), "int main(void) { return BY_CC + BY_FLAGS; }");
    Files.writeString(suite.resolve("b.cc"), "int main() { return BY_CXX; }");
    Files.writeString(
        suite.resolve("c.c"),
        "extern char linked[]; char *use = linked; int main(void) { return 0; }");
    System.setProperty("dgrun.cc", script("my-cc", "exec gcc -DBY_CC=0 \"$@\""));
    System.setProperty("dgrun.cxx", script("my-cxx", "exec g++ -DBY_CXX=0 \"$@\""));
    System.setProperty("dgrun.flags", "-DBY_FLAGS=0");
    System.setProperty("dgrun.ldflags", "-Wl,--defsym=linked=main");
    runSuite();
    assertThat(folder.resolve("reports")).isDirectoryRecursivelyContaining("glob:**/dgrun.sum");
  }

  @Test
  void thoseForJava() throws Throwable {
    Files.writeString(Files.createDirectory(folder.resolve("library")).resolve("resource"), "");
    Files.writeString(
        suite.resolve("A.java"),
        """
        public class A {
          public static void main(String[] words) throws Exception {
            assert A.class.getResource("/resource") != null : "classpath";
            assert A.class.getMethod("main", String[].class).getParameters()[0].isNamePresent() : "javacFlags";
            assert Boolean.getBoolean("given") : "jvmFlags";
          }
        }
        """);
    System.setProperty("dgrun.classpath", folder.resolve("library").toString());
    System.setProperty("dgrun.javacFlags", "-parameters");
    System.setProperty("dgrun.jvmFlags", "-Dgiven=true");
    runSuite();
  }

  @Test
  void aPlainRunStartsTheChosenJdkForEachTest() throws Throwable {
    Path real = Path.of(System.getProperty("java.home"), "bin");
    script("jdk/bin/java", "echo \"$@\" >>\"$0.ran\"; exec '" + real + "/java' \"$@\"");
    script("jdk/bin/javac", "exec '" + real + "/javac' \"$@\"");
    Files.writeString(
        suite.resolve("Harmless.java"),
        "class Harmless { public static void main(String[] words) {} }");
    System.setProperty("dgrun.jdk", folder.resolve("jdk").toString());
    System.setProperty("dgrun.plain", "true");
    runSuite();
    assertThat(folder.resolve("jdk/bin/java.ran")).content().contains(" Harmless");
  }

  @ParameterizedTest
  @CsvSource({
    "tool, absent, a.c, absent",
    "linker, absent, a.c, absent",
    "jobs, 0, a.c, jobs",
    "processorPath, absent.jar, A.java, absent.jar"
  })
  void thoseThatRefuseABadValue(String name, String value, String test, String complaint)
      throws IOException {
    needsGcc();
    Files.writeString(
        suite.resolve(test),
        test.endsWith(".c") ? "int main(void) {}" : "// { dg-do compile }\nclass A {}");
    System.setProperty("dgrun." + name, value);
    assertThatThrownBy(this::runSuite).hasMessageContaining(complaint);
  }
}
