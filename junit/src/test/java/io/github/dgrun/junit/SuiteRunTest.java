package io.github.dgrun.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;

class SuiteRunTest {
  @TempDir Path suite;
  @TempDir Path output;

  private List<DynamicTest> tests(String... patterns) {
    Properties properties = new Properties(System.getProperties());
    properties.setProperty("dgrun.outdir", output.toString());
    properties.setProperty("shop.mode", "it's strict");
    return new SuiteRun(suite, List.of(patterns), properties).tests().toList();
  }

  @Test
  void eachFileIsATestThatPassesFailsOrIsSkipped() throws Throwable {
    String compile = "// { dg-do compile }\n";
    Files.writeString(
        suite.resolve("A.java"), compile + "class A { org.assertj.core.api.Assertions own; }");
    Files.writeString(
        suite.resolve("B.java"), compile + "class B { io.github.dgrun.junit.Dgrun hidden; }");
    Files.writeString(suite.resolve("C.java"), "// { dg-do compile { target java8_only } }");

    List<DynamicTest> tests = tests();

    assertThat(tests)
        .extracting(DynamicTest::getDisplayName)
        .containsExactly("A.java", "B.java", "C.java");
    assertThat(tests.get(0).getTestSourceUri()).contains(suite.resolve("A.java").toUri());
    tests.get(0).getExecutable().execute();
    assertThatThrownBy(tests.get(1).getExecutable()::execute)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("B.java:2: error: cannot find symbol");
    assertThatThrownBy(tests.get(2).getExecutable()::execute)
        .isInstanceOf(TestAbortedException.class)
        .hasMessageContaining("java8_only");
  }

  @Test
  void aTestHasThePropertiesThatTheBuildGaveJUnit() throws Throwable {
    Files.writeString(
        suite.resolve("A.java"),
        """
        class A {
          public static void main(String[] args) {
            assert System.getProperty("shop.mode").equals("it's strict");
          }
        }""");
    tests().get(0).getExecutable().execute();
  }

  @Test
  void aSuiteWithoutTestsIsNotGreen() {
    assertThatThrownBy(this::tests).hasMessageContaining("no test");
  }
}
