package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Only a failure of the test's own makes a revision bad. */
class BisectTest extends ProjectTest {
  BisectTest() {
    super(Cli.LAUNCHER, "g++");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0   | template <class T> int f(T) { return 0; }    |
          1   | template <class T> int f(T) { return 1; }    |
          1   | template <class T> int f(T t) { return *t; } |
          1   | int g();                                     |
          125 | template <class T> int f(T) { return 0 }     |
          125 | '#include "absent.h"'                        |
          125 | int f(int) { return 0; }                     | --ldflags=-labsent
          125 | int f(int) { return 0; }                     | --flags=-fno-such-flag
          125 | int f(int) { return 0; }                     | --cxx=absent
          125 | int f(int) { return 0; }                     | absent.cc
          """)
  void exitsForGit(int status, String header, String flag) {
    project
        .add("util/lib.h", header)
        .add("a.cc", "#include <lib.h>", "int main() { return f(0); }");
    Project.Run run = project.check("--bisect", flag == null ? "a.cc" : flag);
    assertThat(run.exitCode()).as(run.console()).isEqualTo(status);
  }

  @Test
  void anUnresolvedTestCannotSayAndHidesNoBadOne() {
    project.add("odd.c", "// { dg-frob }");
    assertThat(project.check("--bisect").exitCode()).isEqualTo(125);
    project.add("bad.c", "int main(void) { return 1; }");
    assertThat(project.check("--bisect").exitCode()).isEqualTo(1);
  }
}
