package io.github.dgrun.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.github.dgrun.internal.base.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final String ROOT = "io.github.dgrun.internal.";
  private static final JavaClasses RUNNER = new ClassFileImporter().importPath("target/classes");

  private static String[] packages(String names) {
    return Stream.of(names.split(" ")).map(name -> ROOT + name + "..").toArray(String[]::new);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching(ROOT + "(*)..").should().beFreeOfCycles().check(RUNNER);
  }

  @ParameterizedTest
  @CsvSource({
    "suite, directive plan toolchain judge report run",
    "directive, suite profile plan toolchain judge report run process",
    "plan, toolchain judge report run process",
    "toolchain, judge report run",
    "judge, report run",
    "report, toolchain judge run"
  })
  void aTestFlowsOneWay(String step, String forbidden) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(step))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(forbidden))
        .check(RUNNER);
  }

  @Test
  void onlyTheProcessPackageStartsOrStopsProcesses() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + ".")
        .and()
        .resideOutsideOfPackages(packages("process"))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(ProcessBuilder.class, Process.class)
        .check(RUNNER);
  }

  @Test
  void parsingAndJudgingDoNoInputOrOutput() {
    noClasses()
        .that()
        .resideInAnyPackage(packages("tcl directive judge"))
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.File.*|java\\.nio\\.file\\.Files|.*\\.(Disk|Processes)")
        .check(RUNNER);
  }

  @Test
  void noCodeNamesTheSuiteOfAProfile() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      assertThat(files.filter(Files::isRegularFile))
          .isNotEmpty()
          .noneMatch(file -> Text.read(file).contains("libstdc++"));
    }
  }
}
