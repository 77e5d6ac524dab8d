package io.github.dgrun.internal.toolchain.gcc;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Breaks tests through inputs that the compiler does not list, after a green incremental run. */
class IncrementalInputsTest extends ProjectTest {
  private static final String CALLS = "int result(void); int main(void) { return result(); }";

  /** Makes every input, so that a program that uses it ends with the status in {@code $1}. */
  private static final String INPUTS =
      """
      echo "int result(void) { return $1; }" >part.c
      $2 -fPIC -c part.c
      $2 -shared part.o -o plugin.so
      [ -e thin.a ] || ar rcsT thin.a part.o
      echo "-DRESULT=$1" >inner.rsp
      echo "@$PWD/inner.rsp" >outer.rsp
      printf $1 >blob
      echo ".set result_value, $1" >value.s
      mkdir -p early late scripted include
      if [ $1 = 0 ]; then
        cp plugin.so late/libanswer.so
        ar rcs late/libstatic.a part.o
        echo "SEARCH_DIR($PWD/scripted) SEARCH_DIR($PWD/late) INPUT(-lstatic)" >script.so
      else
        cp plugin.so early/libanswer.so
        ar rcs scripted/libstatic.a part.o
        touch include/optional.h
      fi
      echo "enum { RESULT = $1 };" >include/forced.h
      # Clang refuses a precompiled header whose source has another time.
      touch -t 202001010000 include/forced.h
      $2 -xc-header include/forced.h -o include/forced.h.gch
      echo "enum { RESULT = 0 };" >include/forced.h
      touch -t 202001010000 include/forced.h
      echo "enum { RESULT = $1 };" >include/v$1.h
      ln -sf v$1.h include/linked.h
      """;

  IncrementalInputsTest() {
    super("gcc", "clang", "strace", "ar");
  }

  private void shell(String script, String... arguments) {
    Finished process =
        Processes.run(
            Command.of("sh", "-ec", "set -- " + String.join(" ", arguments) + "\n" + script)
                .in(folder));
    assertThat(process.succeeded()).as(process.text()).isTrue();
  }

  private void add(String name, String options, String... lines) {
    String text = "// { dg-options {" + options + "} }\n" + String.join("\n", lines);
    project.add(name + ".c", text.replace("HERE", folder.toString()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gcc", "clang"})
  void whatBrokeRunsAgainAndNothingElse(String compiler) {
    String returns = "int main(void) { return RESULT; }";
    Map.of(
            "thin", "HERE/thin.a",
            "run_path", "-LHERE/late -lanswer -Wl,-rpath,HERE/early:HERE/late",
            "script", "HERE/script.so",
            "linker_folder", "-Wl,-LHERE/scripted -Wl,-LHERE/late -lstatic")
        .forEach((name, options) -> add(name, options, CALLS));
    add("response", "@HERE/outer.rsp", returns);
    add("precompiled", "-include HERE/include/forced.h", returns);
    add("system_symlink", "-isystem HERE/include", "#include <linked.h>", returns);
    add("symlink", "-IHERE/include", "#include <linked.h>", returns);
    add(
        "asked",
        "-IHERE/include",
        "#define NAME <optional.h>",
        "#if __has_include(NAME)",
        "#error",
        "#endif",
        "int main(void) { }");
    add(
        "binary",
        "",
        "__asm__(\".data; blob: .incbin \\\"HERE/blob\\\"; .text\");",
        "extern char blob; int main(void) { return blob - '0'; }");
    add(
        "assembly",
        "",
        "__asm__(\".include \\\"HERE/value.s\\\"; .data; v: .byte result_value; .text\");",
        "extern char v; int main(void) { return v; }");
    add(
        "opened",
        "-ldl",
        "#include <dlfcn.h>",
        "int main(void) { return ((int (*)(void)) dlsym(dlopen(\"HERE/plugin.so\", RTLD_NOW), \"result\"))(); }");
    add(
        "untouched",
        "-O2 -Wall -pthread -Wl,--as-needed",
        "#include <stdio.h>",
        "int main(void) { }");
    shell(INPUTS, "0", compiler);
    Project.Run green = project.check("--incremental", "--cc", compiler);
    assertThat(green.exitCode()).as(green.console()).isZero();

    shell(INPUTS, "1", compiler);
    assertThat(project.check("--incremental", "--cc", compiler).console())
        .contains("Reused 2 results of 1 test;");
    assertThat(project.results().stream().filter(line -> line.startsWith("FAIL: ")))
        .hasSize(12)
        .noneMatch(line -> line.contains("untouched"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"thin.a", "late/libstatic.a", "plugin.so"})
  void aTestThatLinksWithAnUnchangedLibraryIsReused(String library) {
    project.add("a.c", CALLS);
    shell(INPUTS, "0", "gcc");
    String flags = "--ldflags=" + folder.resolve(library);

    assertThat(project.check("--incremental", flags).exitCode()).isZero();
    assertThat(project.check("--incremental", flags).console()).contains("Reused 2 results");
  }

  @Test
  void aWrapperMayReadAnything() {
    project.add("a.c", "int main(void) { return RESULT; }");
    String wrapper = project.script("gcc", "exec gcc $(cat " + folder + "/flags) \"$@\"");
    for (String flags : List.of("-DRESULT=0", "-DRESULT=0 -Wl,--no-such-option")) {
      shell("echo $* >flags", flags);
      assertThat(project.check("--incremental", "--cc", wrapper).exitCode())
          .isEqualTo(flags.contains("-Wl") ? 1 : 0);
    }
  }

  @Test
  void aDataFilesPermissionsCount() {
    project
        .add("data/tool", "")
        .add(
            "a.c", "#include <unistd.h>", "int main(void) { return access(\"tool\", X_OK) == 0; }");
    assertThat(project.check("--incremental").exitCode()).isZero();
    shell("chmod +x suite/data/tool");
    assertThat(project.check("--incremental").exitCode()).isOne();
  }

  @Test
  void leakSanitizerWorksAsItDoesUnwatched() {
    project
        .add("tidy.c", "int main(void) { return 0; }")
        .add(
            "leaks.c",
            "#include <stdlib.h>",
            "int main(void) { for (int i = 0; i < 9; i++) { void *volatile p = malloc(9); } }");
    Project.Run run = project.check("--why", "--sanitize=address");
    assertThat(run.console())
        .contains("tidy.c: it does not bear a tracer", "detected memory leaks");
    assertThat(project.results()).contains("PASS: tidy.c execution test");
  }

  @Test
  void whatAPrecompiledPrefixWasMadeFromCounts() {
    IntStream.range(0, 6)
        .forEach(
            i ->
                project.add(
                    i + ".cc", "// { dg-do compile }", "#include <big.h>", "static_assert(!BIG);"));
    shell(
        "mkdir early late; printf '#pragma once\\n#include <vector>\\n#include <map>\\nenum { BIG };' >late/big.h");
    String[] flags = {"--why", "-j1", "--flags=-I%s/early -I%1$s/late".formatted(folder)};
    assertThat(project.check(flags).exitCode()).isZero();
    assertThat(project.report("dgrun.log")).contains("/prefix.h");
    assertThat(project.check(flags).console()).contains("; 0 to run");
    shell("echo 'enum { BIG = 1 };' >other.h; g++ -O2 -g -xc++-header other.h -o early/big.h.gch");
    assertThat(project.check(flags).console()).contains("; 6 to run", "big.h.gch is new\n");
  }

  @Test
  void aDefaultRunKeepsTheSupportLibraryUnlessItAsksForTheTime() {
    project
        .add("a.c", CALLS)
        .add("util/result.c", "int result(void) { return 0; }")
        .add("util/dated.c", "const char *built = __TIME__;");
    assertThat(project.check().exitCode()).isZero();
    assertThat(project.report("dgrun.log")).contains("result.c.o", "dated.c.o");
    assertThat(project.check().exitCode()).isZero();
    assertThat(project.report("dgrun.log"))
        .contains("util/dated.c")
        .doesNotContain("util/result.c");
  }

  @Test
  void withoutATracerEveryTestRunsAndIsToldWhy() {
    project.add("a.c", "int main(void) { return 0; }");
    project.script("bin/strace", "echo no ptrace here; exit 1");
    Command command =
        project
            .process(List.of("--why"))
            .withEnvironment(Map.of("PATH", folder + "/bin:" + Environment.all().get("PATH")));
    Processes.run(command);
    assertThat(Processes.run(command).text())
        .contains("a.c: strace does not work here: no ptrace here", "2 PASS");
  }
}
