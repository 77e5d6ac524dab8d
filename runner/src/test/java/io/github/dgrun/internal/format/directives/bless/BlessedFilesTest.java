package io.github.dgrun.internal.format.directives.bless;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What blessing does to files that have links, an owner, or more than one user. */
class BlessedFilesTest extends ProjectTest {

  BlessedFilesTest() {
    super("gcc", "g++");
  }

  private Path prints(String name, String expression) {
    project.add(
        name,
        "// { dg-golden output }",
        "#include <stdio.h>",
        "int main(void) { printf(\"%ld\\n\", (long) " + expression + "); }");
    return project.suite.resolve(name + ".output.golden");
  }

  private Path kept(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void linksOwnerAndModeStay() throws IOException {
    Path soft = Files.createSymbolicLink(prints("soft.c", "1"), kept("soft", "old\n"));
    Path unborn = Files.createSymbolicLink(prints("unborn.c", "2"), Path.of("../unborn"));
    Files.createLink(prints("hard.c", "3"), kept("hard", "a longer old text\n"));
    String source = "// { dg-do compile }\n#error e\n";
    Files.createLink(project.suite.resolve("linked.c"), kept("linked", source));
    Path own = Files.writeString(project.suite.resolve("own.c"), source);
    for (Path file : List.of(soft, own)) {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxrw----"));
      if (Files.getAttribute(file, "unix:uid").equals(0)) {
        Files.setAttribute(file, "unix:uid", 4321);
        Files.setAttribute(file, "unix:gid", 4322);
      }
    }
    Map<String, Object> before = Files.readAttributes(own, "unix:uid,gid,mode");

    Project.Run run = project.check("--bless");
    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(List.of(soft, unborn)).allMatch(Files::isSymbolicLink);
    assertThat(folder.resolve("soft")).hasContent("1");
    assertThat(folder.resolve("unborn")).hasContent("2");
    assertThat(folder.resolve("hard")).hasContent("3");
    assertThat(folder.resolve("linked")).content().contains("dg-error");
    assertThat(Files.readAttributes(own, "unix:uid,gid,mode")).isEqualTo(before);
    assertThat(Files.readAttributes(soft, "unix:uid,gid,mode")).isEqualTo(before);
  }

  @Test
  void aRefusalLeavesALinkToNothingAsItWas() throws IOException {
    Path link = Files.createSymbolicLink(prints("a.c", "1"), folder.resolve("unborn"));
    project.add(
        "a.c",
        "// { dg-golden output }",
        "#include <stdio.h>",
        "#include <unistd.h>",
        "int main(void) { printf(\"%d\", getpid()); }");
    assertThat(project.check("--bless").console()).contains("differs from run to run");
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("unborn")).doesNotExist();
  }

  @Test
  void oneFileIsNotGivenTwoTexts() throws IOException {
    Files.createSymbolicLink(
        prints("soft2.c", "2"), Files.writeString(prints("soft1.c", "1"), "0"));
    Files.createLink(prints("hard2.c", "2"), Files.writeString(prints("hard1.c", "1"), "1\n"));
    Files.createLink(prints("same2.c", "1"), Files.writeString(prints("same1.c", "1"), "0"));
    Project.Run run = project.check("--bless", "-j4");
    assertThat(run.exitCode()).isOne();
    assertThat(run.console())
        .containsPattern("not blessed: it shares soft\\d.c.output.golden with \\S*soft\\d.c")
        .containsPattern("not blessed: it shares hard\\d.c.output.golden with \\S*hard\\d.c");
    assertThat(project.results()).filteredOn(line -> line.startsWith("FAIL")).hasSize(2);
    assertThat(project.suite.resolve("same2.c.output.golden")).hasContent("1");
  }

  @Test
  void norIsOneThatTwoStandardsShare() throws IOException {
    project.add("dgrun.toml", "[standards]", "known = ['17']", "always = ['11', '17']");
    Path general = Files.writeString(prints("a.cc", "__cplusplus"), "old\n");
    Files.createSymbolicLink(project.suite.resolve("a.cc.output.c++17.golden"), general);
    assertThat(project.check("--bless").console()).contains("are one file");
    assertThat(general).hasContent("old");
  }
}
