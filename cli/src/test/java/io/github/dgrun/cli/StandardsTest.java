package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StandardsTest extends ProjectTest {

  StandardsTest() {
    super(Cli.LAUNCHER, "gcc", "g++");
  }

  @BeforeEach
  void create() {
    project.add("dgrun.toml", "extends = 'libstdc++'");
    project.add("lib/libstdc++.exp", "# v3-dg-runtest", "set default_std 17", "set max_std 23");
  }

  private void add(String name, String... directives) {
    project.add(
        "std/" + name + ".cc",
        Stream.of(directives).map(text -> "// { " + text + " }").toArray(String[]::new));
  }

  private List<String> results() {
    return Project.results(project.report("libstdc++.sum")).stream()
        .map(line -> line.replace(" (test for excess errors)", "").replace("std/", ""))
        .toList();
  }

  @Test
  void aTestRunsAtTheStandardsThatItNeeds() {
    add("any", "dg-do compile { target c++11 }");
    add("later", "dg-do compile { target c++2a }");
    add("newest", "dg-do compile", "dg-require-effective-target c++23");
    add("only", "dg-do compile { target c++20_only }");
    add("own", "dg-options \"-std=gnu++11\"", "dg-do compile");
    add("strict", "dg-do compile { target hosted }", "dg-add-options strict_std");
    add(
        "with",
        "dg-do compile { target c++20 }",
        "dg-require-cpp-feature-test __cpp_lib_to_underlying");

    Project.Run run = project.check();

    assertThat(results())
        .as(run.console())
        .containsExactly(
            "PASS: any.cc  -std=gnu++17",
            "PASS: later.cc  -std=gnu++20",
            "PASS: later.cc  -std=gnu++23",
            "PASS: newest.cc  -std=gnu++23",
            "PASS: only.cc  -std=gnu++20",
            "UNSUPPORTED: only.cc  -std=gnu++23",
            "PASS: own.cc  ",
            "PASS: strict.cc  -std=c++17",
            "UNSUPPORTED: with.cc  -std=gnu++20",
            "PASS: with.cc  -std=gnu++23");
    assertThat(run.console()).contains("7 tests in ");
  }

  @Test
  void theVariableListsStandardsAndAnOlderHarnessIgnoresIt() {
    add("a", "dg-do compile { target c++14 }");
    Map<String, String> list = Map.of("GLIBCXX_TESTSUITE_STDS", "11,20");

    Cli.LAUNCHER.dgrun(project.suite, list, "check", "--outdir", project.output.toString());
    assertThat(results())
        .containsExactly("UNSUPPORTED: a.cc  -std=gnu++11", "PASS: a.cc  -std=gnu++20");

    assertThat(project.goal("runtest", "GLIBCXX_TESTSUITE_STDS=11,x").console())
        .contains("\"x\" is not a C++ standard");

    project.add("lib/libstdc++.exp", "# older");
    assertThat(project.goal("runtest", "GLIBCXX_TESTSUITE_STDS=11").console())
        .contains("are ignored");
    assertThat(results()).containsExactly("PASS: a.cc");
  }

  @Test
  void reusingOneStandardDoesNotHideAnother() {
    project.add(
        "std/a.cc",
        "// { dg-do compile { target c++20 } }",
        "static_assert(__cplusplus == 202002);");
    for (int i = 0; i < 2; i++) {
      assertThat(project.check("--incremental").exitCode()).isEqualTo(1);
      assertThat(results()).containsExactly("PASS: a.cc  -std=gnu++20", "FAIL: a.cc  -std=gnu++23");
    }
  }

  @Test
  void anAdditionalFileMayBeInTheDataFolder() {
    project.add("data/in.txt", "text");
    project.add(
        "std/deep/a.cc",
        "// { dg-additional-files \"in.txt\" }",
        "#include <stdio.h>",
        "int main() { return !fopen(\"in.txt\", \"r\"); }");
    assertThat(project.check().exitCode()).isZero();
  }
}
