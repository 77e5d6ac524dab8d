package io.github.dgrun.cli;

import static io.github.dgrun.cli.Cli.dgrun;
import static io.github.dgrun.cli.Released.exits;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

/** Opens the files that the release wrote, which are under {@code released/stored}. */
class ReleasedFilesTest extends ProjectTest {
  ReleasedFilesTest() {
    super(Cli.LAUNCHER, "cc", "g++");
  }

  private Path stored(String name) throws IOException {
    return Released.copy("stored/" + name, folder.resolve(name));
  }

  @Test
  void shardsMergeAndLoseNothing() throws IOException {
    Path shards = stored("shards");
    String outdir = "--outdir=" + project.output;
    exits(2, dgrun("merge", outdir, shards.resolve("1").toString()));
    exits(1, dgrun("merge", outdir, shards.toString()));
    assertThat(project.results())
        .isEqualTo(Project.results(Files.readString(Released.path("stored/whole/dgrun.sum"))));
    List<JsonNode> merged = tests(project.output);
    List<JsonNode> parts = new ArrayList<>(tests(shards.resolve("1")));
    parts.addAll(tests(shards.resolve("2")));
    assertThat(parts)
        .hasSize(8)
        .allMatch(part -> merged.stream().anyMatch(test -> holds(test, part)));
  }

  private static List<JsonNode> tests(Path output) throws IOException {
    List<JsonNode> lines =
        new ObjectMapper()
            .readerFor(JsonNode.class)
            .<JsonNode>readValues(Files.readString(output.resolve("results.jsonl")))
            .readAll();
    return lines.stream().filter(line -> line.path("type").asText().equals("test")).toList();
  }

  /** Whether all that an old value says is in the new one, which may have further fields. */
  private static boolean holds(JsonNode now, JsonNode old) {
    if (old.isArray()) {
      return old.valueStream()
          .allMatch(part -> now.valueStream().anyMatch(any -> holds(any, part)));
    }
    return old.isObject()
        ? old.propertyStream().allMatch(field -> holds(now.path(field.getKey()), field.getValue()))
        : old.equals(now);
  }

  @Test
  void resultsGiveTimingsAndTheTestsToRunAgain() throws IOException {
    Released.copy("verdicts", project.suite);
    Path whole = stored("whole");
    for (String shard : List.of("1", "2")) {
      exits(
          0,
          dgrun(
              "check",
              "--srcdir=" + project.suite,
              "--outdir=" + folder.resolve("parts/" + shard),
              "--timings=" + whole,
              "--shard=" + shard + "/2",
              "passes.c",
              "xfails.c"));
    }
    exits(
        0,
        dgrun("merge", "--outdir=" + folder.resolve("merged"), folder.resolve("parts").toString()));

    // The results name their suite, which has moved since.
    Files.writeString(
        Files.createDirectory(project.output).resolve("results.jsonl"),
        Files.readString(whole.resolve("results.jsonl"))
            .replace("/tmp/project/verdicts", project.suite.toString()));
    exits(1, project.check("--rerun-failed"));
    assertThat(testsRun())
        .containsExactly("exits.c", "invalid.c", "messages.c", "silent.c", "xpasses.c");
  }

  private List<String> testsRun() {
    return project.results().stream().map(line -> line.split("[ :]+", -1)[1]).distinct().toList();
  }

  @Test
  void summariesAreCompared() throws IOException {
    String old = stored("whole/dgrun.sum").toString();
    Path worse = folder.resolve("worse.sum");
    Files.writeString(
        worse,
        Files.readString(Path.of(old)).replace("PASS: passes.c exec", "FAIL: passes.c exec"));
    exits(0, dgrun("compare", old, old));
    assertThat(exits(1, dgrun("compare", old, worse.toString()))).contains("passes.c");
    exits(2, dgrun("compare", old, folder.resolve("absent.sum").toString()));
  }

  @Test
  void knownFailuresExcuseThemselvesAlone() throws IOException {
    Released.copy("verdicts", project.suite);
    String known = "--known-failures=" + stored("known.xfail");
    exits(0, project.check(known));
    project.add("passes.c", "int main(void) { return 1; }");
    exits(1, project.check(known, "passes.c", "xfails.c"));
  }

  @Test
  void aListOfTestsCountsOnlyOnceItIsEdited() throws IOException {
    Released.copy("verdicts", project.suite);
    Released.copy("stored/lists", project.output);
    project.add("added.c", "// { dg-do preprocess }");
    assertThat(exits(0, project.check("--list", "added.c", "passes.c"))).contains("added.c");
    exits(
        0,
        project.check(
            "--interactive", "--files=" + project.output.resolve("testsuite_files_interactive")));
    assertThat(testsRun()).containsExactly("asks_xin.c");
    Files.writeString(project.output.resolve("testsuite_files"), "skipped.c\npasses.c\n");
    exits(0, project.check());
    assertThat(testsRun()).containsExactly("passes.c", "skipped.c");
  }

  /** The tests print their own times, and the threshold keeps the real ones out of the verdict. */
  @Test
  void aPerformanceBaselineAndItsHistoryMatchTheirTests() throws IOException {
    Released.copy("measured", project.suite);
    String baseline = "--baseline=" + stored("performance-baseline.json");
    String history = "--history=" + stored("history");
    String console =
        exits(
            0,
            project.goal(
                "check-performance",
                baseline,
                history,
                // It is from one machine, and lacks a standard that the release did not measure.
                "--any-setup",
                "--allow-missing",
                "--repeats=6",
                "--threshold=1000000",
                "--flags=-DCOST=1"));
    assertThat(console).doesNotContain("but the suite does not");
    // The release measured two builds with four metrics each. A plot has its title twice.
    assertThat(
            Pattern.compile("Across 2 kept runs")
                .matcher(project.report("performance.html"))
                .results())
        .hasSize(2 * 8);

    exits(
        1,
        project.goal(
            "check-performance",
            baseline,
            "--repeats=6",
            "--threshold=1000000",
            "--flags=-DCOST=9000000"));
    // Of a test's standards the release measured only the last.
    assertThat(Project.results(project.report("performance/dgrun.sum")))
        .filteredOn(line -> line.startsWith("FAIL"))
        .containsExactly(
            "FAIL: performance/cost.c \"fill\"",
            "FAIL: performance/standards.cc -std=gnu++17 \"fill\"");
    exits(2, project.goal("check-performance", "--baseline=" + stored("accepted.txt")));
  }

  @Test
  void elfBaselinesGuardEverySymbol() throws IOException, InterruptedException {
    Project.needs("readelf");
    Path whole = sharedLibrary("-DWHOLE");
    Path smaller = sharedLibrary("-DSMALLER");
    for (String name : List.of("elf-baseline.txt", "elf-plain-baseline.txt")) {
      Path baseline = stored(name);
      assertThat(exits(0, checkAbi(whole, baseline))).contains("a patch");
      assertThat(exits(1, checkAbi(smaller, baseline))).contains("perimeter");
      exits(2, checkAbi(folder.resolve("absent.so"), baseline));
    }
  }

  private Path sharedLibrary(String define) throws IOException, InterruptedException {
    Path library = folder.resolve("lib" + define + ".so");
    Process compiler =
        new ProcessBuilder(
                "cc",
                "-shared",
                "-fPIC",
                define,
                "shape.c",
                "-Wl,--version-script=shape.map,-soname,libshape.so.1",
                "-o",
                library.toString())
            .directory(Released.path("libraries").toFile())
            .start();
    assertThat(compiler.waitFor()).isZero();
    return library;
  }

  @Test
  void aJarBaselineGuardsItsMembersAndAListAcceptsABreak() throws IOException {
    Path baseline = stored("jar-baseline.txt");
    String accepted = "--accepted=" + stored("accepted.txt");
    String source = Files.readString(Released.path("libraries/Circle.java"));
    Path same = jar("same", source);
    Path changed = jar("changed", source.replace("area(int", "area(long"));
    assertThat(exits(0, checkAbi(same, baseline))).contains("a patch");
    assertThat(exits(1, checkAbi(changed, baseline))).contains("shapes.Circle#area(int)");
    exits(0, checkAbi(changed, baseline, accepted));
    exits(1, checkAbi(same, baseline, accepted));
  }

  private Path jar(String name, String source) throws IOException {
    Path classes = Files.createDirectory(folder.resolve(name));
    Path file = Files.writeString(classes.resolve("Circle.java"), source);
    Path jar = folder.resolve(name + ".jar");
    tool(
        "javac",
        "--release",
        "17",
        "-proc:none",
        "-cp",
        classes.toString(),
        "-d",
        classes.toString(),
        file.toString());
    tool("jar", "cf", jar.toString(), "-C", classes.toString(), "shapes");
    return jar;
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  private Project.Run checkAbi(Path library, Path baseline, String... more) {
    List<String> words = new ArrayList<>(List.of("--library=" + library, "--baseline=" + baseline));
    words.addAll(List.of(more));
    return project.goal("check-abi", words.toArray(String[]::new));
  }
}
