package io.github.dgrun.internal.toolchain.gcc;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Under NDEBUG the suite's asserts count, and the library's do not. */
class OwnAssertsTest extends ProjectTest {
  @ParameterizedTest
  @CsvSource({
    "gcc, c, -std=c99",
    "clang, c, -std=c11",
    "g++, cc, -std=c++14",
    "clang++, cc, -std=c++98"
  })
  void eachAssertIsItsWritersOwn(String compiler, String ending, String standard) {
    Project.needs(compiler);
    Disk.replace(
        folder.resolve("a café/lib.h"),
        """
        #include <assert.h>
        static inline int in_function(void) { int n = 0; assert(++n); return n; }
        static inline int debug_only(void) { assert(undeclared); return 0; }
        #define LIB_ASSERT(condition) assert(condition)
        #define IN_MACRO(n) LIB_ASSERT(++(n) > undeclared)
        #ifndef NDEBUG
        #error the library must see NDEBUG
        #endif
        """);
    project.add(
        "helper.h",
        "#include <assert.h>",
        "static inline int in_helper(void) { int n = 0; assert(++n); return n; }",
        "#define CHECK(condition) assert((condition) && in_function() == 0)");
    project.add(
        "util/support." + ending,
        "#include <assert.h>",
        "#include \"../helper.h\"",
        "int in_support(void) { int n = 0; assert(++n); return n + in_helper(); }");
    project.add(
        "counts." + ending,
        "#include <lib.h>",
        "#include \"helper.h\"",
        "int in_support(void);",
        "int main(void) {",
        "  int own = 0, library = 0;",
        "  assert(++own);",
        "  IN_MACRO(library);",
        "  LIB_ASSERT(++own);",
        "  CHECK(++own);",
        "  assert(++own /* ) */",
        "         && \"IN_MACRO\");",
        "  IN_MACRO(",
        "      library);",
        "  return own != 4 || library + in_function() + debug_only() || in_helper() + in_support() != 3;",
        "}");
    project.add(
        "fails." + ending,
        "// { dg-shouldfail \"\" }",
        "// { dg-output {fails.c+:5: .*Assertion .ONE == 2. failed} }",
        "#define ONE 1",
        "#include <assert.h>",
        "int main(void) { assert(ONE == 2); }");
    project.add(
        "wants_none." + ending,
        "// { dg-options -DNDEBUG }",
        "#include <assert.h>",
        "int main(void) { assert(0); }");
    List<String> flags =
        List.of(
            "-DNDEBUG",
            standard,
            "-Wall",
            "-Wextra",
            "-pedantic",
            "-Wno-unused-function",
            "-I" + folder.resolve("a café"));

    Project.Run run =
        project.check(
            ending.equals("c") ? "--cc" : "--cxx", compiler, "--flags=" + ShellWords.join(flags));

    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(project.results()).hasSize(7).allMatch(line -> line.startsWith("PASS"));
  }
}
