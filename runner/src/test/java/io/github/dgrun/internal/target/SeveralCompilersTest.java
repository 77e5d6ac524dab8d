package io.github.dgrun.internal.target;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.toolchain.gcc.NativeSettings;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeveralCompilersTest {
  private static Settings settings(List<String> cxx, List<String> cc) {
    return new Settings(Path.of(""), Setting::longFlag).with(Schema.CXX, cxx).with(Schema.CC, cc);
  }

  private static List<String> labels(String... cxx) {
    return CompilerChoice.several(settings(List.of(cxx), List.of())).stream()
        .map(CompilerChoice::label)
        .toList();
  }

  @Test
  void labelsAreAsShortAsTellsTheCompilersApart() {
    assertThat(labels("g++", "g++")).isEmpty();
    assertThat(labels("g++ '-DA=x;y'")).isEmpty();
    assertThat(labels("/usr/bin/g++; ccache /usr/bin/clang++ -stdlib=libc++"))
        .containsExactly("g++", "ccache clang++ -stdlib=libc++");
    assertThat(labels("/old/g++", "/new/g++")).containsExactly("_old_g++", "_new_g++");
  }

  @Test
  void eachCCompilerGoesWithOneForCxx() {
    assertThat(CompilerChoice.several(settings(List.of(), List.of("gcc-11", "clang"))))
        .map(CompilerChoice::cxx)
        .containsExactly("g++-11", "clang++");
    assertThatThrownBy(
            () -> CompilerChoice.several(settings(List.of("g++", "clang++"), List.of("gcc"))))
        .hasMessageContaining("give --cc once for each --cxx");
  }

  @Test
  void aGoalThatHasOneCompilerRefusesASecond() {
    assertThatThrownBy(() -> NativeSettings.of(settings(List.of("g++", "clang++"), List.of())))
        .hasMessageContaining("--cxx takes one value here, but is given g++ and clang++");
  }

  @Test
  void aPassIsReadBackFromItsName() {
    Pass pass = new Pass("unix", "clang++ -O2", "/-DF(x)", List.of());
    assertThat(Pass.named(pass.name())).isEqualTo(pass);
    assertThat(Pass.named("unix/-DF(x)").compiler()).isEmpty();
  }

  @Test
  void eachCompilerHasItsOwnPassAndAnswersToItsOwnSelectors(@TempDir Path folder) {
    Project.needs("g++-11", "clang++");
    Project project = new Project(folder);
    project.add(
        "who.cc",
        "// { dg-do preprocess }",
        "#if __GNUC__ == 11",
        "#error old // { dg-error old \"\" { target { gcc11_only && { gcc9 && { ! gcc10_down } } } } }",
        "#endif",
        "#include <cstddef>",
        "#ifdef _LIBCPP_VERSION",
        "#error llvm // { dg-error llvm \"\" { target { clang9 && { libc++9 && { ! libc++40 } } } } }",
        "#else",
        "#error gnu // { dg-error gnu \"\" { target libstdc++11_only } }",
        "#endif");
    project.add("gnu.c", "// { dg-do preprocess }", "#ifdef __clang__", "#error no", "#endif");
    project.add("Once.java", "// { dg-skip-if unwanted { *-*-* } }");

    Project.Run run = project.check("--cxx", "g++-11", "--cxx", "clang++ -stdlib=libc++");

    assertThat(run.exitCode()).as(run.console()).isEqualTo(1);
    assertThat(project.report("dgrun.sum").lines())
        .filteredOn(line -> line.matches("(Running target|FAIL|UNRES|UNSUP|PASS.*line).*"))
        .containsExactly(
            "Running target unix(g++-11)",
            "PASS: who.cc  (test for errors, line 3)",
            "PASS: who.cc  (test for errors, line 9)",
            "Running target unix(clang++ -stdlib=libc++)",
            "FAIL: gnu.c (test for excess errors)",
            "PASS: who.cc  (test for errors, line 7)",
            "Running target unix",
            "UNSUPPORTED: Once.java");
  }

  @Test
  void compilersOfOneNameAreToldApartByTheirVersions(@TempDir Path folder) {
    Project.needs("gcc-11", "clang-14");
    Project project = new Project(folder).add("a.c", "// { dg-do preprocess }");
    project.check(
        "--cc",
        project.script("one/cc", "exec gcc-11 \"$@\""),
        "--cc",
        project.script("two/cc", "exec clang-14 \"$@\""));
    assertThat(project.report("dgrun.sum"))
        .contains("target unix(gcc-11)", "target unix(clang-14)");
  }
}
