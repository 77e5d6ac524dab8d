package io.github.dgrun.cli;

import static io.github.dgrun.cli.Cli.dgrun;
import static io.github.dgrun.cli.Released.exits;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.testing.ProjectTest;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The released goals, flags and exit codes. Those of the goals that read stored files are in {@link
 * ReleasedFilesTest}.
 */
class ReleasedCommandLineTest extends ProjectTest {
  private static final String UNKNOWN = "--zzzzzzzz";

  ReleasedCommandLineTest() {
    super(Cli.LAUNCHER, "cc");
  }

  /**
   * An unknown flag at the end stops the run, and is the complaint only if all before it was taken.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "check",
        "check-compile",
        "check-abi",
        "check-performance",
        "compare",
        "merge",
        "lint",
        "testsuite-files",
        "runtest"
      })
  void everyFlagIsListedAndTaken(String goal) throws IOException {
    assertThat(exits(0, dgrun("--help"))).contains("  " + goal + " ");
    String help = exits(0, dgrun(goal, "--help"));
    exits(0, dgrun(goal, "-h"));
    assertThat(exits(0, dgrun(goal, "--version")))
        .startsWith("dgrun ")
        .isEqualTo(exits(0, dgrun("-V")));
    List<String> words =
        new ArrayList<>(goal.equals("compare") ? List.of(goal, "old", "new") : List.of(goal));
    List<String> names = new ArrayList<>();
    for (String line : Released.lines("flags.txt")) {
      String[] fields = line.split(" ", -1);
      if (!fields[0].equals(goal)) {
        continue;
      }
      boolean takesValue = fields.length > 3;
      for (String name : fields[1].split(",", -1)) {
        names.add(name);
        String after = name.startsWith("--") ? (takesValue ? "=" : "\\s") : "\\b";
        assertThat(help).containsPattern(" " + Pattern.quote(name) + after);
        words.addAll(takesValue ? List.of(name, fields[3]) : List.of(name));
        if (fields[2].equals("repeats")) {
          words.add(takesValue ? name + "=" + fields[3] : name);
        }
      }
    }
    words.add(UNKNOWN);
    String complaint = exits(2, dgrun(words.toArray(String[]::new)));
    assertThat(complaint).contains(UNKNOWN);
    assertThat(names).noneMatch(complaint.substring(0, complaint.indexOf(UNKNOWN))::contains);
  }

  @Test
  void repeatedFlagsAddUp() {
    for (String name : List.of("a.c", "b.c", "c.c", "d.c")) {
      project.add(name, "// { dg-do preprocess }");
    }
    String console =
        exits(
            0,
            project.check(
                "--include=a.c",
                "--include=b.c",
                "--include=c.c",
                "--exclude=b.c",
                "--exclude=c.c",
                "--target_board=unix/-DA",
                "--target_board=unix/-DB",
                "--permute=-DC",
                "--permute=-DD",
                "-v",
                "-v"));
    assertThat(console).contains("-DA", "-DB", "-DC", "-DD", " -E ");
    assertThat(project.results()).isNotEmpty().allMatch(line -> line.startsWith("PASS: a.c "));

    project.add("e_neg.c", "").add("f_xin.c", "");
    exits(1, project.goal("lint", "--allow=unpinned"));
    exits(0, project.goal("lint", "--allow=unpinned", "--allow=no-input"));
    exits(
        0,
        project.goal(
            "lint",
            "--allow=malformed,unknown,ignored,order,never-runs,unpinned,no-input,duplicate"));
  }

  @Test
  void eachGoalOfASuiteHasItsExitCodes() {
    project
        .add("good.c", "int main(void) { return 0; }")
        .add("bad.c", "#error bad")
        .add("unclear.c", "// { dg-do fly }");
    for (String goal : List.of("check", "check-compile", "lint")) {
      exits(0, project.goal(goal, "good.c"));
      exits(1, project.goal(goal, "unclear.c"));
      exits(2, project.goal(goal, "absent.c"));
    }
    exits(1, project.check("bad.c"));
    exits(0, project.goal("testsuite-files"));
    exits(2, project.goal("testsuite-files", "--tool=absent"));
    exits(2, dgrun());
  }

  @Test
  void runtestTakesTheArgumentsOfDejaGnu() throws IOException {
    project.add("good.c", "int main(void) { return A + B; }").add("bad.c", "#error bad");
    String objdir = Files.createDirectory(folder.resolve("build")).toString();
    List<String> arguments =
        List.of(
            "--tool=dgrun",
            "--objdir",
            objdir,
            "--target_board=unix/-DA=0",
            "--tool_opts=-DB=0",
            "--tool_exec=g++",
            "--target=same",
            "--host=same",
            "--build=same",
            "--ignore",
            "abi.exp",
            "--all",
            "-v",
            "--status",
            "-j",
            "1",
            "tool_timeout=100",
            "--debug",
            "--xml",
            "--log_dialog");
    List<String> tests = List.of("good.c", "bad.c", "absent.c");
    for (int code = 0; code < tests.size(); code++) {
      List<String> words = new ArrayList<>(arguments);
      words.add("conformance.exp=" + tests.get(code));
      exits(code, project.goal("runtest", words.toArray(String[]::new)));
    }
  }
}
