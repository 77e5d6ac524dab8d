package io.github.dgrun.internal.toolchain.gcc;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.testing.ProjectTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A build that fails because nothing can be built is not the failure that a test expects. */
class BrokenSetUpTest extends ProjectTest {
  private static final String SOUND = "int main(void) { return 0; }";

  BrokenSetUpTest() {
    super("gcc", "clang");
  }

  @ParameterizedTest
  @CsvSource({
    "gcc, --ldflags=-lno_such_library, no_such_library",
    "gcc, '--ldflags=-Wl,--no-such-option', no-such-option",
    "clang, --linker=absent, absent",
    "clang, --ldflags=absent.o, absent.o"
  })
  void noKindOfExpectedFailureHolds(String compiler, String setting, String cause) {
    project
        .add("a_neg.c", SOUND)
        .add("excess.c", "// { dg-do link }", "// { dg-excess-errors \"known\" }", SOUND)
        .add("xfail.c", "// { dg-do link }", "// { dg-xfail-if \"known\" { *-*-* } }", SOUND);
    assertThat(project.check("--cc", compiler, setting).exitCode()).isOne();
    assertThat(project.results())
        .hasSize(3)
        .allMatch(line -> line.startsWith("UNRESOLVED: ") && line.contains(cause));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gcc", "clang"})
  void aTestsOwnOptionsArePartOfTheSetUp(String compiler) {
    project
        .add("flag_neg.c", "// { dg-options -fno-such-flag }", SOUND)
        .add("forced_neg.c", "// { dg-options {-include absent.h} }", SOUND)
        .add("local.h", "")
        .add(
            "own_neg.c",
            "// { dg-options {-include local.h -Wall -Wextra -Werror} }",
            "// { dg-additional-files local.h }",
            "int i = undeclared;");
    project.check("--cc", compiler);
    assertThat(project.results())
        .map(line -> line.replaceFirst("\\.c.*", ""))
        .containsExactly("UNRESOLVED: flag_neg", "UNRESOLVED: forced_neg", "PASS: own_neg");
  }

  @ParameterizedTest
  @CsvSource({
    "'', UNSUPPORTED:, ''",
    "-lno_such_library, UNRESOLVED:, no_such_library",
    "'-Wl,--dynamic-linker=/bin/false', UNRESOLVED:, an empty program"
  })
  void aProbeSaysNoOnlyWhereAnEmptyProgramWorks(String flag, String verdict, String cause) {
    project
        .add("dgrun.toml", "requirements.never.runs = 'int main(void) { return 1; }'")
        .add("a.c", "// { dg-require-effective-target never }", SOUND);

    project.check("--ldflags=" + flag);

    assertThat(project.results()).singleElement().asString().startsWith(verdict).contains(cause);
  }

  @Test
  void oneControlServesAllAndOnlyAFailureAsksForIt() {
    project.add("a_neg.c", "int main(void) { return 1; }");
    assertThat(project.check().exitCode()).isZero();
    assertThat(project.report("dgrun.log")).doesNotContain("an empty program");
    project.add("b_neg.c", "int i = undeclared;").add("c_neg.c", "int j = undeclared;");
    assertThat(project.check().exitCode()).isZero();
    assertThat(project.report("dgrun.log")).containsOnlyOnce("an empty program");
  }
}
