package io.github.dgrun.internal.toolchain.gcc;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Launcher;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Flags are obeyed as the compiler would take them where dgrun was started, or are named. */
class NativeFlagsTest extends ProjectTest {
  NativeFlagsTest() {
    super("gcc", "g++", "clang");
  }

  @Test
  void aStandardInTheCompilersCommandDoesNotLoseInSilence() {
    project.add("dgrun.toml", "native.flags = ['-std=c++14']").add("a.cc", "// { dg-do compile }");

    assertThat(project.check("--cxx", "g++ -std=c++20").console())
        .contains("-std=c++20 in the compiler's command is overridden by -std=c++14");
    assertThat(project.check("--cxx", "g++ -std=c++14").console()).doesNotContain("overridden");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gcc", "clang"})
  void relativePathsAreFoundFromEverySource(String compiler) {
    StringBuilder includes = new StringBuilder("#include <data.h>\n#include <here.h>\n");
    for (String name :
        "flags command response board toml group variable suite/own".split(" ", -1)) {
      String header = name.replace('/', '_') + ".h";
      Disk.replace(folder.resolve(name).resolve(header), "");
      includes.append("#include <").append(header).append(">\n");
    }
    Disk.replace(folder.resolve("here.h"), "");
    Disk.replace(folder.resolve("flags.rsp"), "-iquote x\n'-Iresponse'");
    Disk.replace(folder.resolve("forced.h"), "int shared(void), object(void);");
    Disk.replace(folder.resolve("permuted/mode.h"), "");
    Disk.replace(folder.resolve("lib/shared.c"), "int shared(void) { return 0; }");
    Disk.replace(folder.resolve("lib/object.c"), "int object(void) { return 0; }");
    String build = "gcc -shared -fPIC shared.c -o libshared.so && gcc -c object.c";
    assertThat(Processes.run(Command.of("sh", "-c", build).in(folder.resolve("lib"))).clean())
        .isTrue();
    project
        .add("data/data.h", "")
        .add(
            "dgrun.toml",
            "native.flags = ['-isystem', 'toml', '-Iown']",
            "boards.mine.flags = ['-Iboard']",
            "[[groups]]",
            "files = ['a.c']",
            "flags = ['-Igroup']")
        .add(
            "a.c",
            includes.toString(),
            "#ifdef MODE",
            "#include <mode.h>",
            "#endif",
            "int main(void) { return shared() + object(); }");
    Project.Run run =
        Launcher.ENGINE.dgrun(
            folder,
            Map.of("CPATH", "variable"),
            "check",
            "--srcdir=suite",
            "--outdir=out",
            "--target_board=mine",
            "--cc=" + compiler + " -idirafter command",
            "--flags=-I. -I flags @flags.rsp -include forced.h",
            "--ldflags=lib/object.o -Llib -lshared -Wl,-rpath,$ORIGIN -Wl,-rpath -Wl,lib",
            "--permute=-DMODE -Ipermuted");
    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(project.results()).filteredOn(line -> line.endsWith("execution test")).hasSize(2);
  }

  @Test
  void aFlagThatCannotBeObeyedIsNamed() {
    project.add("a.cc", "// { dg-do compile }");
    assertThat(project.check("--flags=-std=c11 -fmessage-length=72").console())
        .contains("-std=c11 is ignored for C++", "-fmessage-length=72 is ignored");
    assertThat(project.check("--flags=-std=c11 -std=c++17").console()).doesNotContain("ignored");
    assertRefused("-std=c+17", "--flags=-std=c+17");
    assertRefused("the flag -o", "--flags=-o mine");
    assertRefused("-fuse-ld=gold", "--flags=-fuse-ld=gold", "--linker=bfd");
  }

  private void assertRefused(String cause, String... arguments) {
    Project.Run run = project.check(arguments);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.console()).contains(cause);
  }
}
