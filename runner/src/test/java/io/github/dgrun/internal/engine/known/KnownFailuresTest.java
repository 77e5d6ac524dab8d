package io.github.dgrun.internal.engine.known;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Manifests of known failures, with real programs that pass or fail. */
class KnownFailuresTest extends ProjectTest {
  private static final String PASSES = "int main(void) { return 0; }";
  private static final String FAILS = "int main(void) { return 1; }";

  private Path manifest;

  KnownFailuresTest() {
    super("gcc");
  }

  @BeforeEach
  void create() {
    project.add("good.c", PASSES).add("sub/bad.c", FAILS);
    manifest = folder.resolve("known.xfail");
  }

  private Project.Run check(String text, String... flags) {
    Disk.replace(manifest, text);
    return project.check(
        Lists.concat(List.of("--known-failures", manifest.toString()), List.of(flags))
            .toArray(String[]::new));
  }

  @Test
  void aListedFailureKeepsItsLineAndAnEntryThatPassesIsReported() {
    Project.Run run =
        check(
            "# why\nFAIL: sub/bad.c execution test\nFAIL: good.c execution test\nflaky | FAIL: good.c *\n");
    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(project.results()).contains("FAIL: sub/bad.c execution test");
    assertThat(run.console())
        .contains("known.xfail:3: now passes: FAIL: good.c execution test")
        .containsOnlyOnce("now passes");
  }

  @Test
  void anExpiredEntryExcusesNothing() {
    Project.Run run = check("expire=20010203 | FAIL: sub/* execution test\n");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.console()).contains("known.xfail:1: expired after 2001-02-03");
  }

  @Test
  void aRunInWhichNothingPassedIsNeverGreen() {
    Project.Run run = check("FAIL: *\n", "sub");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.console()).contains("no test passed");
  }

  @Test
  void aMissingManifestEndsTheRun() {
    Project.Run run = project.check("--known-failures", manifest.toString());
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.console()).contains("there is no manifest");
  }

  @Test
  void anUpdateKeepsEveryOtherLine() {
    String kept = "\uFEFF# why\r\nFAIL: elsewhere.c execution test\r\n";
    Project.Run run = check(kept + "FAIL: good.c execution test\r\n", "--update-known-failures");
    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(manifest)
        .hasBinaryContent((kept + "FAIL: sub/bad.c execution test\r\n").getBytes(UTF_8));
  }

  @Test
  void anIncompleteRunUpdatesNothing() {
    assertThat(check("# empty\n", "--update-known-failures", "--cc", "no-such-compiler").exitCode())
        .isEqualTo(2);
    assertThat(manifest).hasContent("# empty");
  }

  @Test
  void theHeadingsAreThoseOfTheRunsOwnSummary() {
    String entry = "Running target unix\nFAIL: sub/bad.c execution test\n";
    assertThat(check("\t\t=== dgrun tests ===\n" + entry).exitCode()).isZero();
    Project.Run run = check("\t\t=== gcc tests ===\n" + entry);
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.console()).contains("1 known failure under the heading of another tool");
  }

  @Test
  void aManifestNamedAsGzipIsUnpacked() throws IOException {
    project
        .add("packed.c", "#error broken // { dg-do preprocess }")
        .add("sound.c", "// { dg-do preprocess }");
    Path manifest = folder.resolve("known.xfail.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(manifest))) {
      out.write("FAIL: packed.c (test for excess errors)\n".getBytes(UTF_8));
    }
    assertThat(project.check("--known-failures=" + manifest, "packed.c", "sound.c").exitCode())
        .isZero();
    assertThat(project.check("--known-failures=" + manifest, "--update-known-failures").console())
        .contains("it is compressed");
  }
}
