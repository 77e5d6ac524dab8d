package io.github.dgrun.internal.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Registry;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScanCommandsTest {
  /** The names of the files in the working folder. */
  private static final class Listing implements ScanCommand.Source<Toolchain> {
    @Override
    public Optional<String> text(Toolchain toolchain, TestPlan plan, Path folder) {
      return Optional.of(String.join("\n", FileTree.matching(folder, List.of("*")).keySet()));
    }
  }

  @Test
  void aScanCommandIsOneClassAndOneLine(@TempDir Path folder) {
    Project.needs("gcc", "tclsh");
    String start = "int x; // { dg-do assemble }";
    Project project =
        new Project(folder)
            .add(
                "a.c",
                start,
                "// { dg-final { scan-listing a.o } }",
                "// { dg-final { scan-listing-not a.o } }",
                "// { dg-final { scan-listing-times absent 1 } }",
                "// { dg-final { scan-bytecode x } }")
            .add("b.c", start, "// { dg-final { if {1} { scan-listing b.o } } }");

    Registry.Registration line =
        ScanCommand.ALL.add(
            new ScanCommand<>("scan-listing", Toolchain.class, false, new Listing()));
    try (line) {
      project.check();
      assertThat(project.results())
          .contains(
              "PASS: a.c scan-listing a.o",
              "FAIL: a.c scan-listing-not a.o",
              "FAIL: a.c scan-listing-times absent 1",
              "UNRESOLVED: a.c: error executing dg-final: scan-bytecode is not for C or C++ tests",
              "PASS: b.c scan-listing b.o");
    }

    project.check("a.c");
    assertThat(project.results())
        .singleElement()
        .asString()
        .startsWith("UNRESOLVED: a.c: line 2: unknown command scan-listing");
  }
}
