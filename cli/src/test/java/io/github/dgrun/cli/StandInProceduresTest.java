package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each procedure of the stand-in, by the suite in {@code src/test/resources/stand-in}. Its result
 * lines hold what the procedures gave, and "wants VERDICT" where the verdict is known beforehand.
 * The variable SEED of the environment chooses other generated cases.
 */
class StandInProceduresTest {
  private static final Path SOURCE = Path.of("src/test/resources/stand-in").toAbsolutePath();
  private static final Pattern WANTED = Pattern.compile("wants ([A-Z]+):");
  private static final List<String> ON_THIS_MACHINE =
      List.of("--ignore", "own.exp consoles.exp simulator.exp");
  private static final List<String> ON_A_SIMULATOR =
      List.of("--target_board=model", "simulator.exp");

  @TempDir static Path folder;
  private static Outcome local;
  private static Outcome simulated;
  private static Outcome own;

  private record Outcome(Path folder, String console) {
    List<String> results() {
      return Project.results(Text.read(folder.resolve("probe.sum")));
    }
  }

  @BeforeAll
  static void runDgrun() throws IOException {
    Project.needs("gcc", "tclsh");
    local = dgrun(ON_THIS_MACHINE);
    simulated = dgrun(ON_A_SIMULATOR);
    own = dgrun(List.of("--target_board=far", "own.exp", "consoles.exp"));
  }

  @Test
  void proceduresGiveWhatDejaGnusDo() throws IOException {
    assertAsWanted(local, 700);
    assertSameLines(local, dejaGnu(ON_THIS_MACHINE));
  }

  @Test
  void soDoThoseOfASimulator() throws IOException {
    assertAsWanted(simulated, 10);
    assertSameLines(simulated, dejaGnu(ON_A_SIMULATOR));
  }

  @Test
  void proceduresThatDejaGnuCannotJudgeGiveWhatIsWanted() {
    assertAsWanted(own, 60);
    assertThat(own.results())
        .contains("UNRESOLVED: cases/refused.c: 1: syntax error")
        .noneMatch(line -> line.contains("unwanted.c"));
    assertThat(own.console())
        .containsPattern("NOTE: kept 1(\\s+kept \\d){8}")
        .containsPattern("sent: +knock\\s+wanted: who\\s+came: +knock\\s+go away")
        .doesNotContain("dropped 1", "dropped 2")
        .containsPattern("own.exp:\\d+: the driver's last word");
  }

  /** The private procedures of the worker's talk with the engine are left to {@link HostTest}. */
  @Test
  void everyProcedureIsCalled() {
    String protocol =
        Stream.of("worker", "gate", "setup", "drivers")
            .map(part -> Resources.text("internal/format/tcl/" + part + ".tcl"))
            .collect(Collectors.joining());
    List<String> defined = procedures("defined ");
    List<String> uncalled = new ArrayList<>(defined);
    uncalled.removeAll(procedures("called "));
    uncalled.removeIf(name -> protocol.contains("proc " + name.replace("::dgrun::", "") + " "));

    assertThat(defined).contains("::pass", "::dg-error", "::dgrun::take_message");
    assertThat(uncalled).as("procedures that no driver in %s calls", SOURCE).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "top/tool/work, top/tool/work/testsuite, top/tool",
    "top/tool/testsuite, top/tool/testsuite, top",
    "top/tool/work, top/tool/testsuite, top",
    "top/testsuite/work, top/testsuite, top/testsuite"
  })
  void builtToolsAreSoughtFromAboveTheWorkingFolder(
      String objdir, String otherFolder, String root, @TempDir Path start) {
    Project.needs("runtest");
    Disk.replace(start.resolve("source/testsuite/probe.a/a.exp"), "pass $tool_root_dir");
    Disk.replace(start.resolve("source/testsuite/lib/probe.exp"), "");
    Disk.createFolder(start.resolve(otherFolder));
    List<String> words =
        List.of(
            "runtest",
            "--tool=probe",
            "--srcdir=" + start.resolve("source/testsuite"),
            "--objdir=" + Disk.createFolder(start.resolve(objdir)));
    Path ours = start.resolve("ours");

    Processes.run(Command.of(words.toArray(String[]::new)).in(start));
    Project.Run run =
        Cli.dgrun(Lists.concat(words, List.of("--outdir=" + ours)).toArray(String[]::new));

    assertThat(new Outcome(start, "").results()).containsExactly("PASS: " + start.resolve(root));
    assertSameLines(new Outcome(ours, run.console()), new Outcome(start, ""));
  }

  private static void assertAsWanted(Outcome outcome, int atLeast) {
    List<String> lines = outcome.results().stream().filter(WANTED.asPredicate()).toList();
    assertThat(lines.size()).as(outcome.console()).isGreaterThanOrEqualTo(atLeast);
    assertThat(lines.stream().filter(line -> !hasWantedVerdict(line))).isEmpty();
  }

  private static boolean hasWantedVerdict(String line) {
    Matcher wanted = WANTED.matcher(line);
    return wanted.find() && line.startsWith(wanted.group(1) + ":");
  }

  /** Shows only the lines that differ, since there are many. */
  private static void assertSameLines(Outcome ours, Outcome theirs) {
    List<String> onlyOurs = new ArrayList<>(ours.results());
    List<String> onlyTheirs = new ArrayList<>();
    for (String line : theirs.results()) {
      if (!onlyOurs.remove(line)) {
        onlyTheirs.add(line);
      }
    }
    assertThat(onlyOurs).isEqualTo(onlyTheirs);
  }

  private static List<String> procedures(String prefix) {
    return Stream.of(local, simulated, own)
        .flatMap(outcome -> Text.read(outcome.folder().resolve("procedures")).lines())
        .filter(line -> line.startsWith(prefix))
        .map(line -> line.substring(prefix.length()))
        .distinct()
        .toList();
  }

  private static Outcome dgrun(List<String> arguments) throws IOException {
    Path start = copyOfSuite();
    return new Outcome(
        start, Cli.LAUNCHER.dgrun(start, Map.of(), runtest(start, arguments)).console());
  }

  private static Outcome dejaGnu(List<String> arguments) throws IOException {
    Project.needs("runtest");
    Path start = copyOfSuite();
    Command command =
        // As a session's leader, Expect would take on a terminal that it opens, and die with that.
        Command.of(
                Lists.concat(
                    List.of("sh", "-c", "\"$@\"; exit $?", "sh"),
                    List.of(runtest(start, arguments))))
            .in(start)
            .withEnvironment(Map.of("HOME", start.toString(), "DEJAGNU", Command.UNSET));
    return new Outcome(start, Processes.run(command).text());
  }

  private static String[] runtest(Path start, List<String> arguments) {
    List<String> words =
        List.of("runtest", "--tool=probe", "--srcdir=" + start.resolve("testsuite"));
    return Lists.concat(words, arguments).toArray(String[]::new);
  }

  private static Path copyOfSuite() throws IOException {
    Path copy = Files.createTempDirectory(folder, "run").toRealPath();
    try (Stream<Path> files = Files.walk(SOURCE)) {
      files
          .filter(Files::isRegularFile)
          .forEach(file -> Disk.copy(file, copy.resolve(SOURCE.relativize(file))));
    }
    return copy;
  }
}
