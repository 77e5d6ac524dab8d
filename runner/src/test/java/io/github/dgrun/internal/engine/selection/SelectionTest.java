package io.github.dgrun.internal.engine.selection;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.format.directives.discovery.SuiteScanner;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Lists, naming conventions and patterns. */
class SelectionTest extends ProjectTest {
  private static final String COMPILE = "// { dg-do preprocess }";

  SelectionTest() {
    super("gcc");
  }

  @BeforeEach
  void addTests() {
    // The conventions must not look at the path above the suite.
    project = new Project(folder.resolve("performance_xin"));
    Stream.of("a/1.c", "a/2.c", "b/[1].c", "performance/p.c", "util/u.h")
        .forEach(name -> project.add(name, COMPILE));
    project
        .add("in_xin.c", "#include <stdio.h>", "int main() { return getchar() != 'y'; }")
        .add("in_xin.in", "y")
        .add("data/d.c", "");
  }

  private List<String> ran(String... arguments) {
    Project.Run run = project.check(arguments);
    assertThat(run.exitCode()).as(run.console()).isZero();
    return project.results().stream().map(line -> line.split(" ")[1]).distinct().toList();
  }

  @Test
  void writesThreeListsAndTwoMarkers() {
    assertThat(project.goal("testsuite-files").exitCode()).isZero();
    assertThat(project.report("testsuite_files")).isEqualTo("a/1.c\na/2.c\nb/[1].c\n");
    assertThat(project.report("testsuite_files_interactive")).isEqualTo("in_xin.c\n");
    assertThat(project.report("testsuite_files_performance")).isEqualTo("performance/p.c\n");
    assertThat(project.output.resolve("testsuite_thread")).exists();
    assertThat(project.output.resolve("testsuite_wchar_t")).exists();
  }

  @Test
  void testsAreLeftOutWhereTheTargetLacksWhatTheirNameSays() {
    project
        .add("dgrun.toml", "requirements.wchar_t = { condition = '0' }")
        .add("a/wchar_t/1.c", "not C");
    project.goal("testsuite-files");
    assertThat(project.output.resolve("testsuite_wchar_t")).doesNotExist();
    assertThat(project.check("a").console())
        .contains("Left out: 1 test (the target lacks wchar_t)");
    assertThat(project.results()).hasSize(2);
  }

  @Test
  void anUneditedListHidesNoNewTestAndAnEditedOneIsObeyed() {
    project.goal("testsuite-files");
    project.add("new.c", COMPILE);
    assertThat(ran()).contains("new.c");
    Disk.replace(project.output.resolve("testsuite_files"), "\uFEFF# mine\r\n\r\n\t./a\\2.c ");
    assertThat(project.check().console()).contains("Left out: 3 tests (not in the edited list");
    assertThat(project.results()).containsExactly("PASS: a/2.c (test for excess errors)");
    project.goal("testsuite-files");
    assertThat(project.report("testsuite_files.edited")).contains("# mine");
  }

  @Test
  void aListThatNamesNoTestIsAnError() {
    Disk.replace(project.output.resolve("testsuite_files"), "a/1.c\na/22.c\n");
    Project.Run run = project.check();
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.console())
        .contains("testsuite_files:2: a/22.c is not a test of the suite; did you mean a/2.c?");
  }

  @Test
  void namedTestsAreFoundWithoutLookingAtTheRest() {
    project.add("a/deep/3.c", COMPILE).add("ab/1.c", COMPILE);
    Suite part =
        SuiteScanner.scan(
            project.suite,
            Profiles.load(project.suite, null).layout(),
            project.output,
            Selection.of(TestFile.Kind.NORMAL, List.of("a/deep", "./a/1.c")));
    assertThat(part.tests()).extracting(TestFile::name).containsExactly("a/1.c", "a/deep/3.c");
    assertThat(ran("a")).containsExactly("a/1.c", "a/2.c", "a/deep/3.c");
    assertThat(ran(project.suite.toString())).hasSize(5);
    assertThat(project.check("a/1.c", "abb/1.c").console()).contains("did you mean ab/1.c?");
    assertThat(project.check("data/d.c").exitCode()).isEqualTo(2);
  }

  @Test
  void anEditedListMayNameMoreThanIsAskedFor() {
    Disk.replace(project.output.resolve("testsuite_files"), "a/1.c\nb/[1].c\n");
    assertThat(ran("a")).containsExactly("a/1.c");
  }

  @Test
  void aPatternIsAFileAFolderOrAGlob() {
    assertThat(ran("b/[1].c")).containsExactly("b/[1].c");
    assertThat(ran("a/")).containsExactly("a/1.c", "a/2.c");
    assertThat(ran("**/2.*", project.suite.resolve("b").toString()))
        .containsExactly("a/2.c", "b/[1].c");
    assertThat(ran("--exclude", "a/**")).containsExactly("b/[1].c");
    assertThat(project.check("a", "nothing").exitCode()).isEqualTo(2);
  }

  @Test
  void interactiveTestsReadTheirInput() {
    assertThat(ran("--interactive")).containsExactly("in_xin.c");
    project.add("in_xin.in", "n");
    assertThat(project.check("--interactive").exitCode()).isOne();
  }

  @Test
  void resultsComeInOneOrderWhateverTheNumberOfJobs() {
    project.add("a/0.c", "#include <unistd.h>", "int main() { return usleep(200000); }");
    assertThat(ran("-j", "4")).isEqualTo(ran("-j", "1")).isSorted();
  }
}
