package io.github.dgrun.internal.toolchain.gcc;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ImportedFlagsTest extends ProjectTest {
  ImportedFlagsTest() {
    super("g++", "pkg-config");
  }

  private BuildCommand command(String text) {
    return new BuildCommand(folder, ShellWords.split(text));
  }

  @Test
  void aCommandLosesWhatIsParticularToItsFile() {
    BuildCommand compilation =
        command(
            "ccache c++ -O3 -D NDEBUG -DA=b.c -isystem /s -include /p.h -Xclang -ast-x --param x=1"
                + " -pthread -fno-rtti -MD -MT a.o -MF a.d -x c++ -o a.o -c");
    assertThat(compilation.programs()).containsExactly("ccache", "c++");
    assertThat(String.join(" ", compilation.flags()))
        .isEqualTo(
            "-O3 -D NDEBUG -DA=b.c -isystem /s -include /p.h -Xclang -ast-x --param x=1 -pthread -fno-rtti");
    BuildCommand link =
        command("ccache c++ /given.o -O3 --param x=1 -static -o a /a.a -Xlinker -O3 -lm /a.a");
    ImportedFlags ofOtherLanguage =
        ImportedFlags.of(compilation, link, Option.FOR_ANY_LANGUAGE::within);
    assertThat(String.join(" ", ofOtherLanguage.compiling()))
        .isEqualTo("-O3 -D NDEBUG -DA=b.c -isystem /s -pthread");
    assertThat(ofOtherLanguage.linking())
        .containsExactly("/given.o", "-static", "/a.a", "-Xlinker", "-O3", "-lm", "/a.a");
  }

  @Test
  void testsTakeFlagsFromOtherBuildsAndGiveClangdTheirs() throws Exception {
    Disk.replace(folder.resolve("an include/lib.h"), "#define FROM_HEADER 1\n");
    Disk.replace(
        folder.resolve("lib.pc"),
        "Name: lib\nDescription: -\nVersion: 1\nCflags: -DFROM_PC=2\nLibs: -Wl,--defsym=linked=main\n");
    Disk.replace(
        folder.resolve("build/commands.json"),
        """
        \uFEFF[{"directory": ".", "file": "../src/other.cc", "command": "c++ -DFROM_ENTRY=0"},\r
         {"directory": ".", "file": "../src/lib.cc",
          "arguments": ["c++", "-I../an include", "-DFROM_ENTRY=4", "-fno-rtti", "-c", "../src/lib.cc"]}]
        """);
    project.add(
        "dgrun.toml",
        "[native]",
        "pkg-config = ['{suite}/../lib.pc']",
        "compile-commands = '../build/commands.json'",
        "compile-like = 'lib.cc'");
    for (String name : List.of("a.c", "b.cc")) {
      project.add(
          name,
          "// { dg-options -DOWN=8 }",
          "#include <lib.h>",
          "extern char linked; char* volatile used = &linked;",
          "int main(void) { return FROM_HEADER + FROM_PC + FROM_ENTRY + OWN != 15; }");
    }
    Path written = folder.resolve("compile_commands.json");

    Project.Run run = project.check("--compile-commands", written.toString());

    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(CompilationDatabase.entry(written, "a.c").words()).doesNotContain("-fno-rtti");
    List<String> words = CompilationDatabase.entry(written, "b.cc").words();
    assertThat(words).contains("-fno-rtti");
    List<String> whole = Lists.concat(words, List.of(project.suite + "/b.cc"));
    assertThat(Processes.run(Command.of(whole).in(folder)).clean()).isTrue();
  }

  @Test
  void escapesInCommandsAndFromPkgConfigAreAShells() {
    Disk.replace(folder.resolve("R&D café/depth.h"), "#define DEPTH 3\n");
    Disk.replace(
        folder.resolve("lib.pc"),
        "Name: lib\nDescription: -\nVersion: 1\nCflags: -I\"%s/R&D café\"\n".formatted(folder));
    Disk.replace(
        folder.resolve("commands.json"),
        """
        [{"directory": ".", "file": "lib.c", "command": "cc -DENDING=\\\\\\"\\\\\\\\n\\\\\\" -c ./lib.c"}]
        """);
    project
        .add(
            "dgrun.toml",
            "[native]",
            "pkg-config = ['{suite}/../lib.pc']",
            "compile-commands = '../commands.json'",
            "compile-like = 'lib.c'")
        .add("a.c", "#include <depth.h>", "int main(void) { return ENDING[0] + DEPTH != 13; }");
    Project.Run run = project.check();
    assertThat(run.exitCode()).as(run.console()).isZero();
  }

  @Test
  void aFlagOfOnlyOneStepOfCMakesBuildReachesOnlyThatStep() {
    project
        .add(
            "alone.c",
            "#ifdef _REENTRANT",
            "#error a flag of the link",
            "#endif",
            "int main(void) { }")
        .add(
            "parts.c",
            "// { dg-additional-sources util/part.in.c }",
            "int part(void);",
            "int main(void) { return part(); }")
        .add("util/part.in.c", "int part(void) { return 0; }");
    record("", "-pthread");
    Project.Run run = project.check("--cmake", folder.toString());
    assertThat(run.exitCode()).as(run.console()).isZero();

    record("--coverage", "");
    assertThat(project.check("--cmake", folder.toString(), "alone.c").console())
        .contains("undefined reference to `__gcov");
  }

  private void record(String compiling, String linking) {
    Disk.replace(
        folder.resolve("C.commands"),
        Stream.of(compiling + " -c", linking + " -o a")
            .map(flags -> "dgrun-command 1\0/\0gcc\0" + flags.strip().replace(' ', '\0') + "\0")
            .collect(Collectors.joining()));
  }

  @Test
  void aSourceOfFlagsThatFailsEndsTheRun() {
    project.add("a.c", "int main(void) { }");
    Disk.replace(folder.resolve("cut.json"), "[\n{");
    Disk.replace(
        folder.resolve("two.json"),
        "[{'directory': '/a', 'file': 'x.c'}, {'directory': '/b', 'file': 'x.c'}]"
            .replace('\'', '"'));
    Map.of(
            "pkg-config = ['dgrun-absent']", "pkg-config --cflags dgrun-absent exited",
            "compile-like = 'x.c'", "dgrun.toml:2: native.compile-like needs compile-commands",
            "compile-like = 'x.c'\ncompile-commands = '../cut.json'", "cut.json:2: not valid JSON",
            "compile-like = 'x.c'\ncompile-commands = '../two.json'", "may be /a/x.c or /b/x.c",
            "compile-like = 'b/y.c'\ncompile-commands = '../two.json'", "has no entry for b/y.c")
        .forEach(
            (keys, message) -> {
              Project.Run run = project.add("dgrun.toml", "[native]", keys).check();
              assertThat(run.exitCode()).isEqualTo(2);
              assertThat(run.console()).contains(message);
            });
    Disk.replace(folder.resolve("C.commands"), "dgrun-command 2\0/\0cc\0");
    assertThat(project.check("--cmake", folder.toString()).console())
        .contains("C.commands is damaged, or of another version");
  }
}
