package io.github.dgrun.cli;

import static io.github.dgrun.cli.Released.exits;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.testing.ProjectTest;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Suites written for the release. Each {@code expected.sum} has the results that it gave. */
class ReleasedSuitesTest extends ProjectTest {
  ReleasedSuitesTest() {
    super(Cli.LAUNCHER, "cc", "g++");
  }

  @Test
  void everyDirectiveGivesTheSameResults() throws IOException {
    Released.copy("directives", project.suite);
    exits(0, project.check());
    assertThat(project.results())
        .containsExactlyElementsOf(Released.lines("directives/expected.sum"));
  }

  @Test
  void everyKeyOfTheConfigurationIsTaken() throws IOException {
    Released.copy("configured", project.suite);
    exits(0, project.check("--target_board=wrapped"));
    assertThat(project.results())
        .containsExactlyElementsOf(Released.lines("configured/expected.sum"));
    exits(0, project.check("cases/Greets.java"));
    assertThat(project.results()).contains("PASS: cases/Greets.java execution test");
  }

  /** Lint knows the names of requirements, sets of options and scans, and asks no compiler. */
  @ParameterizedTest
  @ValueSource(strings = {"dgrun", "libstdc++"})
  void everyBuiltInNameIsKnown(String profile) throws IOException {
    Released.copy("names/" + profile, project.suite);
    exits(0, project.goal("lint", "--tool=" + profile));
    project.add("17_intro/control.cc", "// { dg-require-effective-target never_built_in }");
    assertThat(exits(1, project.goal("lint", "--tool=" + profile))).contains("never_built_in");
  }

  @Test
  void everyHeaderOfTestlibIsFound() throws IOException {
    Released.copy("headers", project.suite);
    exits(0, project.check());
  }
}
