package io.github.dgrun.internal.toolchain.gcc;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Precompiled headers are used where they pay, and change no verdict. */
class PrecompiledHeaderTest {
  private Project project;

  /** Tests that open with a header large enough to be worth precompiling, yet quick to compile. */
  private void sharing(Path folder, String... header) {
    project = new Project(folder);
    project.add(
        "util/big.h",
        "#pragma once",
        String.join("\n", header),
        ("extern int " + "x".repeat(200) + ";\n").repeat(5000));
    IntStream.range(0, 6)
        .forEach(
            i ->
                project.add(
                    i + ".cc",
                    "// { dg-do compile }",
                    "#include <big.h>",
                    "int f(int x) { { int x = 1; return x; } }"));
  }

  private String logAfterComparing(String compiler, String... flags) {
    Project.needs(compiler);
    String given = "--flags=" + String.join(" ", flags);
    project.check("--cxx", compiler, given, "--plain");
    List<String> plain = project.results();
    assertThat(project.report("dgrun.log")).doesNotContain("prefix.h");
    // Without the history of that run, in which failures would come first.
    Disk.deleteTree(project.output);
    project.check("--cxx", compiler, given, "-j", "1");
    assertThat(project.results()).isEqualTo(plain).isNotEmpty();
    return project.report("dgrun.log");
  }

  @Test
  void aCopyOfAHeaderWithPragmaOnceIsStillRead(@TempDir Path folder) {
    sharing(folder, "#include <unit.h>");
    String[] unit = {"#pragma once", "struct Unit { };"};
    project
        .add("util/unit.h", unit)
        .add("util/vendored.h", unit)
        .add("util/other.h", "#include <vendored.h>")
        .add("copy.cc", "// { dg-do compile }", "#include <big.h>", "int a;", "#include <other.h>");
    assertThat(project.suite.resolve("util/vendored.h").toFile().setLastModified(0)).isTrue();
    assertThat(logAfterComparing("g++")).contains("prefix.h");
    assertThat(project.results()).contains("FAIL: copy.cc (test for excess errors)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"g++", "clang++"})
  void underNdebugATestsAssertCountsAfterAHeader(String compiler, @TempDir Path folder) {
    sharing(folder, "#include <cassert>");
    project.add("asserts.cc", "#include <big.h>", "int main() { assert(false); }");
    assertThat(logAfterComparing(compiler, "-DNDEBUG")).containsPattern("asserts.cc -include");
    assertThat(project.results()).contains("FAIL: asserts.cc execution test");
  }

  @ParameterizedTest
  @ValueSource(strings = {"g++", "clang++"})
  void testsShareAHeaderButNeverGainOne(String compiler, @TempDir Path folder) {
    sharing(folder, "struct Big { };");
    project
        .add("lacks.cc", "// { dg-do compile }", "Big big;")
        .add(
            "macro_first.cc",
            "// { dg-do compile }",
            "#define Big Small",
            "#include <big.h>",
            "#undef Big",
            "Small small;")
        .add("warns.cc", "// { dg-do compile }", "#include <big.h>", "#warning here");
    String log = logAfterComparing(compiler);
    assertThat(log.lines().filter(line -> line.contains(" -include "))).hasSize(6);
    assertThat(log)
        .contains("warns.cc did not build cleanly", "FAIL: lacks.cc", "PASS: macro_first.cc");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#warning loud",
        "#pragma GCC diagnostic error \"-Wshadow\"",
        "static_assert(__INCLUDE_LEVEL__ == 2, \"\");"
      })
  void aHeaderThatCouldChangeAVerdictIsNotUsed(String line, @TempDir Path folder) {
    sharing(folder, line);
    assertThat(logAfterComparing("g++")).doesNotContain(" -include ").contains("FAIL: 5.cc");
  }

  @ParameterizedTest
  @ValueSource(strings = {"g++", "clang++"})
  void macrosAndHelpersBeforeAnIncludeAreFollowed(String compiler, @TempDir Path folder) {
    sharing(folder, "const int seen = MODE;");
    for (int i = 0; i < 12; i++) {
      project
          .add(i + ".h", "#include <big.h>", "int own" + i + ";")
          .add(
              i + ".cc",
              "// { dg-do compile }",
              "#define MODE " + i % 2,
              "#include \"" + i + ".h\"",
              "static_assert(seen == " + i % 2 + " && sizeof own" + i + ", \"\");");
    }
    String log = logAfterComparing(compiler);
    assertThat(log.lines().filter(line -> line.contains(" -include "))).hasSize(12);
    assertThat(log).doesNotContain("FAIL", "did not build cleanly");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      g++     | -Wredundant-tags -Wmismatched-tags | class Tag;                      | struct Tag { };
      clang++ | -Wall | class Idle { int unused; public: Idle(); }; | Idle::Idle() { }
      clang++ | -O0   | #define OLD 1~#pragma clang deprecated(OLD) | int i = OLD;
      """)
  void aWarningThatNeedsBothHeaderAndTestIsKept(
      String compiler, String flags, String header, String test, @TempDir Path folder) {
    sharing(folder, header.split("~"));
    eachTest(test);
    assertThat(logAfterComparing(compiler, flags)).contains("FAIL: 5.cc").doesNotContain("PASS: ");
  }

  @ParameterizedTest
  @CsvSource({
    "push_options, pop_options, 6",
    "push_options, diagnostic push, 0",
    "diagnostic push, diagnostic pop, 0"
  })
  void aLevelOfOptimisingMustEndInItsHeader(
      String before, String after, int served, @TempDir Path folder) {
    sharing(
        folder,
        "#pragma GCC " + before,
        "#pragma GCC optimize(\"Og\")",
        "inline int one() { return 1; }",
        "#pragma GCC " + after);
    assertThat(logAfterComparing("g++").lines().filter(line -> line.contains(" -include ")))
        .hasSize(served);
  }

  @Test
  void neitherCcacheNorClangsWarningsCostTheHeader(@TempDir Path folder) {
    Project.needs("ccache", "clang++");
    sharing(folder, "#include <typeinfo>", "template <class T> struct Open { T field; };");
    String ccache = "--cxx=ccache clang++";
    assertThat(project.check(ccache, "--flags=-Wall", "-j1").exitCode()).isZero();
    assertThat(project.report("dgrun.log").lines().filter(line -> line.contains(" -include ")))
        .hasSize(6);
    assertThat(project.check(ccache, "--plain", "0.cc").exitCode()).isZero();
    assertThat(project.report("dgrun.log")).contains("host: ccache clang++ ");
  }

  @Test
  void aWrapperMayAddAnyFlag(@TempDir Path folder) {
    Project.needs("g++");
    sharing(folder, "class Tag;");
    eachTest("struct Tag { };");
    String wrapper = project.script("g++", "exec g++ -Wmismatched-tags \"$@\"");
    assertThat(logAfterComparing(wrapper)).contains("FAIL: 5.cc").doesNotContain("PASS: ");
  }

  @Test
  void theUsersOwnPrecompiledHeaderIsNotDisplaced(@TempDir Path folder) {
    Project.needs("g++");
    sharing(folder, "const bool fresh = false;");
    assertThat(
            Processes.run(Command.of("g++", "-xc++-header", "util/big.h").in(project.suite))
                .succeeded())
        .isTrue();
    sharing(folder, "const bool fresh = true;");
    eachTest("static_assert(fresh, \"\");");
    assertThat(logAfterComparing("g++")).contains("FAIL: 5.cc").doesNotContain("PASS: ");
  }

  @Test
  void commonFlagsKeepTheHeader(@TempDir Path folder) {
    sharing(folder);
    eachTest("int i;");
    String log = logAfterComparing("g++", "-O2 -g -Wall -Wextra -Werror -D A=1 -fno-rtti -fPIC");
    assertThat(log.lines().filter(line -> line.contains(" -include "))).hasSize(6);
  }

  private void eachTest(String code) {
    IntStream.range(0, 6)
        .forEach(i -> project.add(i + ".cc", "// { dg-do compile }", "#include <big.h>", code));
  }

  @Test
  void aMacroNeverReachesAHeaderThatCameBeforeIt(@TempDir Path folder) {
    sharing(folder);
    project.add("util/early.h", "#ifdef LATE", "#define SAW_LATE 1", "#endif");
    for (int i = 0; i < 6; i++) {
      project.add(
          i + ".cc",
          "// { dg-do compile }",
          "#include <early.h>",
          "#define LATE",
          "#include <big.h>",
          "int i = SAW_LATE;");
    }
    assertThat(logAfterComparing("g++")).contains("FAIL: 5.cc").doesNotContain("PASS: ");
  }

  @Test
  void eachStandardHasItsOwnHeader(@TempDir Path folder) {
    sharing(folder);
    project.add("dgrun.toml", "standards.always = ['11', '17']");
    // Clang refuses a header that was made for another standard.
    String log = logAfterComparing("clang++");
    assertThat(log.lines().filter(line -> line.contains(" -include "))).hasSize(12);
  }

  @Test
  void commentsAreNotWorthPrecompiling(@TempDir Path folder) {
    sharing(folder);
    project.add("util/big.h", "#pragma once", "// padding\n".repeat(300_000));
    assertThat(logAfterComparing("g++")).doesNotContain("prefix.h");
  }

  @Test
  void theSupportLibraryIsKeptUntilItChanges(@TempDir Path folder) {
    Project.needs("gcc");
    project =
        new Project(folder)
            .add("util/v.h", "#define V 0")
            .add("util/v.c", "#include \"v.h\"", "int v = V;")
            .add("a.c", "extern int v;", "int main() { return v; }");
    project.check();
    assertThat(project.check().exitCode()).isZero();
    assertThat(project.report("dgrun.log")).doesNotContain("Preparing: support");
    project.add("util/v.h", "#define V 1");
    assertThat(project.check().exitCode()).isOne();
  }

  @Test
  void anotherLinkerIsUsedOnlyWhenAskedFor(@TempDir Path folder) {
    Project.needs("gcc", "mold");
    project =
        new Project(folder)
            .add("a.c", "// { dg-final { scan-file a.exe {mold \\d} } }", "int main() { }");
    assertThat(project.check("--linker", "mold").exitCode()).isZero();
    assertThat(project.check().exitCode()).isOne();
  }
}
