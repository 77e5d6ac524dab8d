package io.github.dgrun.internal.format.directives.judge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.testing.ProjectTest;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExitTest extends ProjectTest {
  ExitTest() {
    super("gcc");
  }

  private void c(String name, String how, String body) {
    project.add(
        name + ".c",
        "// { dg-exit " + how + " }",
        "#include <signal.h>",
        "int main(void) { " + body + " return 0; }");
  }

  private void java(String name, String how, String body) {
    project.add(
        name + ".java",
        "// { dg-exit " + how + " }",
        "class " + name + " { public static void main(String[] words) { " + body + " } }");
  }

  private List<String> executions() {
    return project.results().stream()
        .filter(line -> line.endsWith(" execution test"))
        .map(line -> line.replace(" execution test", ""))
        .toList();
  }

  @Test
  void aSignalIsNeitherAnotherSignalNorItsStatus() {
    c("abort", "SIGABRT", "raise(SIGABRT);");
    c("group", "SIGTERM", "kill(0, SIGTERM);");
    c("high", "134", "return 134;");
    c("lookalike", "SIGABRT", "return 134;");
    c("other", "SIGABRT", "raise(SIGSEGV);");
    c("signalled", "134", "raise(SIGABRT);");
    c("three", "3", "return 3;");
    c("zero", "3", "");
    assertThat(project.check().console())
        .contains(
            "lookalike.c:1: the program exited with status 134, but should be ended by SIGABRT",
            "other.c:1: the program was ended by SIGSEGV, but should be ended by SIGABRT",
            "signalled.c:1: the program was ended by SIGABRT, but should exit with status 134");
    assertThat(executions())
        .containsExactly(
            "PASS: abort.c",
            "PASS: group.c",
            "PASS: high.c",
            "FAIL: lookalike.c",
            "FAIL: other.c",
            "FAIL: signalled.c",
            "PASS: three.c",
            "FAIL: zero.c");
  }

  @Test
  void anExceptionIsNeitherAnotherClassNorItsStatus() {
    java("Halts", "134", "Runtime.getRuntime().halt(134);");
    java("High", "134", "System.exit(134);");
    java("One", "1", "throw new Error();");
    java("Parent", "RuntimeException", "throw new IllegalStateException();");
    java("Status", "java.lang.Error", "System.exit(1);");
    java("Throws", "IllegalStateException", "throw new IllegalStateException();");
    assertThat(project.check().console())
        .contains("threw java.lang.IllegalStateException, but should throw RuntimeException");
    assertThat(executions())
        .containsExactly(
            "UNRESOLVED: Halts.java",
            "PASS: High.java",
            "FAIL: One.java",
            "FAIL: Parent.java",
            "FAIL: Status.java",
            "PASS: Throws.java");
  }

  @Test
  void lintFindsWhatCouldNeverHold() {
    c("misspelt", "SIGABORT", "");
    c("large", "256", "");
    java("Signal", "SIGABRT", "");
    project.add("idle.c", "// { dg-do compile }", "// { dg-exit 3 }");
    project.add("both.c", "// { dg-shouldfail why }", "// { dg-exit 0 }");
    assertThat(project.goal("lint").console())
        .contains(
            "not \"SIGABORT\"; did you mean SIGABRT?",
            "large.c:1: dg-exit takes a status from 0 to 255",
            "Signal.java:1: dg-exit takes",
            "idle.c:2: dg-exit needs a test that is run",
            "both.c:2: dg-exit 0 is in a test that must fail");
  }
}
