package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A folder laid out as GCC's build is, with a small library in place of the real one. */
class BuildTreeTest extends ProjectTest {
  private Path built;

  BuildTreeTest() {
    super(Cli.LAUNCHER, "g++", "readelf", "tclsh");
  }

  @BeforeEach
  void build() {
    built = folder.resolve("build/x86_64-pc-linux-gnu/libstdc++-v3");
    Disk.replace(built.resolve("include/fresh.h"), "extern \"C\" int fresh();\n");
    Disk.replace(built.resolve("src/.libs/fresh.c"), "int fresh(void) { return 7; }\n");
    Command link = Command.of("gcc", "-shared", "-fPIC", "fresh.c", "-o", "libfresh.so");
    assertThat(Processes.run(link.in(built.resolve("src/.libs"))).succeeded()).isTrue();
    Disk.replace(
        built.resolve("scripts/testsuite_flags"),
        """
        case $1 in
          --build-cxx) echo g++ -DCOMPILER=1 ;;
          --build-cc) echo gcc ;;
          --build-includes) echo -I%s/include ;;
          --cxxflags) echo -DFLAGS=2 ;;
          --cxxldflags) echo -lfresh ;;
        esac
        """
            .formatted(built));
    project.add(
        "dgrun.toml", "extends = 'libstdc++'", "[build-tree]", "library = 'src/.libs/libfresh.so'");
    project.add("util/testsuite_shared.cc", "extern \"C\" int loaded() { return 1; }");
    project.add(
        "std/a.cc",
        "// { dg-require-sharedlib \"\" }",
        "// { dg-require-iconv \"UTF-16\" }",
        "// { dg-options \"-ldl\" }",
        "#include <dlfcn.h>",
        "#include <fresh.h>",
        "int main() {",
        "  void* library = dlopen(\"./testsuite_shared.so\", RTLD_NOW);",
        "  return !(library && dlsym(library, \"loaded\") && fresh() + COMPILER + FLAGS == 10);",
        "}");
  }

  @Test
  void takesCompilerFlagsAndLibrariesFromTheBuild() {
    Project.Run run = project.check("--objdir", folder.resolve("build").toString());

    assertThat(Project.results(project.report("libstdc++.sum")))
        .as(run.console())
        .contains("PASS: std/a.cc execution test");
    assertThat(project.check().console()).contains("needs sharedlib");
    assertThat(project.check("--objdir", project.suite.toString()).console())
        .contains("found no scripts/testsuite_flags");
  }

  @Test
  void runtestInTheBuildFolderRunsBothDrivers() {
    Path here = built.resolve("testsuite");
    Path baseline = folder.resolve("abi/baseline_symbols.txt");
    Disk.replace(baseline, "FUNC:fresh\n");
    Disk.replace(
        here.resolve("site.exp"),
        """
        set srcdir %s
        set objdir %s
        set host_alias x86_64-linux-gnu
        set target_alias x86_64-linux-gnu
        set libiconv ""
        set baseline_dir %s
        set baseline_subdir_switch --print-multi-directory
        """
            .formatted(project.suite, here, baseline.getParent()));

    Project.Run run = Cli.LAUNCHER.dgrun(here, Map.of(), "runtest");

    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(Text.read(here.resolve("libstdc++.sum"))).contains("PASS: std/a.cc execution test");
    assertThat(Text.read(here.resolve("abi/libstdc++.sum")))
        .contains("PASS: libstdc++-abi/abi_check");

    Disk.replace(baseline, "FUNC:fresh\nFUNC:gone\n");
    run = project.goal("runtest", "--objdir", here.toString(), "abi.exp");
    assertThat(run.exitCode()).as(run.console()).isEqualTo(1);
    assertThat(run.console()).contains("gone");

    Disk.deleteTree(baseline.getParent());
    run = Cli.LAUNCHER.dgrun(here, Map.of(), "runtest");
    assertThat(run.exitCode()).as(run.console()).isEqualTo(2);
    assertThat(run.console()).contains("abi.exp compared nothing", "--ignore abi.exp");
  }
}
