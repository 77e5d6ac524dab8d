package io.github.dgrun.internal.format.directives.scan;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.format.directives.plan.Directives;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.testing.ProjectTest;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A test that speaks to another tool does not pass with those words unread. */
class ForeignCommentsTest extends ProjectTest {
  ForeignCommentsTest() {
    super("gcc");
  }

  private static Optional<String> found(String name, String lines) {
    TestFile test = new TestFile(name, Path.of(name), TestFile.Kind.NORMAL);
    String source = lines.replace("¶", "\n");
    Directives directives =
        DirectiveScanner.scan(source, test.language().syntax(), Strictness.STRICT);
    return ForeignComments.first(test, source, directives, Set.of())
        .map(problem -> problem.line() + " " + problem.text());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          a.cpp      # // RUN: false                                 # 1 RUN: is meant for lit
          a.c        # /* text¶ * RUN: false¶ */                     # 2 RUN:
          a.cpp      # // { dg-do run }¶//XFAIL: *                   # 2 XFAIL:
          a.cpp      # // UNSUPPORTED: c++03, c++11 && !(a || b)     # 1 UNSUPPORTED:
          a.cpp      # // REQUIRES: target={{.+}}-linux              # 1 REQUIRES:
          a.cpp      # // ADDITIONAL_COMPILE_FLAGS(gcc): -DX         # 1 ADDITIONAL_COMPILE_FLAGS(gcc):
          a.cpp      # // FILE_DEPENDENCIES: a.dat                   # 1 FILE_DEPENDENCIES:
          a.cpp      # int i; // CHECK-NOT: call                     # 1 CHECK-NOT:
          a.cpp      # int i; // expected-error@+1 2 {{no}}          # 1 expected-error
          a.cpp      # // { dg-filecheck }¶// expected-note-re {{x}} # 2 expected-note-re
          a.cpp      # // { dg-verify }¶// XFAIL: *                  # 2 XFAIL:
          a.fail.cpp # int main() {}                                 # 1 the name's .fail.cpp
          A.java     # /* @test @run main/fail A */                  # 1 @run is meant for jtreg
          A.java     # /* @test¶ * @run main A¶ *    more */         # 2 @run
          A.java     # /* @test¶ * @run main B */                    # 2 @run
          A.java     # /**¶ * @test¶ * @requires os.name == "x" */   # 3 @requires
          A.java     # /* @test¶ * @compile/fail A.java¶ */          # 2 @compile
          A.java     # // BUG: Diagnostic matches: X                 # 1 BUG: Diagnostic matches: is meant for Error Prone
          A.java     # int i; // :: warning: (cast)                  # 1 :: warning: is meant for the Checker Framework
          """)
  void theseAreFound(String name, String source, String start) {
    assertThat(found(name, source)).get().asString().startsWith(start);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          a.pass.cpp # // this run is expected to succeed
          a.cpp      # // REQUIRES: the lock is held
          a.cpp      # auto text = R"(¶// RUN: false¶)";
          a.cpp      # /** @test Doxygen's word */
          a.cpp      # // { dg-verify }¶// RUN: %clang -verify %s¶// expected-error {{no}}
          a.cpp      # // { dg-filecheck }¶// CHECK: ret
          a.fail.cpp # // { dg-error "no" }
          A.java     # /* @test @summary no more than dgrun does¶ * @run main p.A¶ */
          A.java     # /* @test @compile/fail A.java */ // { dg-error "no" }
          A.java     # // BUG 1234 was about this line
          A.java     # /** Write to me@test or see @testing. */
          A.java     # String s = "// :: error: (key)";
          """)
  void theseAreNot(String name, String source) {
    assertThat(found(name, source)).isEmpty();
  }

  @Test
  void aSuiteThatBothToolsRunSaysSo() {
    project.add("a.c", "// RUN: %cc -E %s", "// { dg-do preprocess }");
    assertThat(project.check().exitCode()).isOne();
    assertThat(project.results())
        .singleElement()
        .asString()
        .startsWith("UNRESOLVED: a.c: line 1: RUN:");

    assertThat(project.add("dgrun.toml", "tests.ignored-comments = ['jtreg']").check().exitCode())
        .isOne();
    assertThat(project.add("dgrun.toml", "tests.ignored-comments = ['lit']").check().exitCode())
        .isZero();
    assertThat(project.add("dgrun.toml", "tests.ignored-comments = ['llit']").check().console())
        .contains("dgrun.toml:1: tests.ignored-comments may hold lit, jtreg,");
  }
}
