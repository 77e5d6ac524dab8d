package io.github.dgrun.internal.goal.compare;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.support.Disk;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareTest {
  private static final String HEAD = "Test run by someone on Monday\n\t\t=== demo tests ===\n";
  private static final String TAIL = "\t\t=== demo Summary ===\n";

  @TempDir Path folder;
  private final List<String> console = new ArrayList<>();

  private Path file(String name, byte[] bytes) {
    Disk.replace(folder.resolve(name), bytes);
    return folder.resolve(name);
  }

  private Outcome compare(String before, String after) {
    return compare(file("old.sum", before.getBytes(UTF_8)), file("new.sum", after.getBytes(UTF_8)));
  }

  private Outcome compare(Path before, Path after) {
    return Compare.run(
        new Settings(folder, Setting::longFlag)
            .with(Schema.OLD_SUM, before)
            .with(Schema.NEW_SUM, after),
        new Frontend(console::add, 0, TestReport::name));
  }

  @ParameterizedTest
  @CsvSource({
    "PASS, FAIL, Now failing, 1",
    "PASS, XFAIL, Now failing, 1",
    "PASS, UNRESOLVED, Now failing, 1",
    "UNSUPPORTED, FAIL, Now failing, 1",
    "FAIL, PASS, Now passing, 0",
    "UNSUPPORTED, PASS, Now passing, 0",
    "XFAIL, XPASS, Now passing, 1",
    ", PASS, New, 0",
    ", XFAIL, New, 0",
    ", FAIL, New, 1",
    ", ERROR, New, 1",
    "PASS, , Gone, 1",
    "FAIL, , Gone, 0",
    "PASS, UNSUPPORTED, Newly unsupported, 1",
    ", UNSUPPORTED, Newly unsupported, 0",
    "XFAIL, FAIL, Otherwise changed, 1",
    "FAIL, XFAIL, Otherwise changed, 0",
    "FAIL, UNRESOLVED, Otherwise changed, 0"
  })
  void eachChangeHasItsHeadingAndExitCode(String before, String after, String heading, int code) {
    Outcome outcome =
        compare(
            "PASS: other\n" + (before == null ? "" : before + ": a.c"),
            "PASS: other\n" + (after == null ? "" : after + ": a.c"));
    assertThat(console.get(0)).isEqualTo(heading + " (1):");
    assertThat(console.get(1)).startsWith(code == 1 ? "! " : "  ").endsWith(": a.c");
    assertThat(outcome.status().exitCode()).isEqualTo(code);
  }

  @Test
  void resultsOfOneNameAreCounted() {
    assertThat(compare("PASS: a\nFAIL: a\n", "FAIL: a\nPASS: a\n").status())
        .isEqualTo(Outcome.Status.PASSED);
    assertThat(compare("PASS: a\nPASS: a\n", "PASS: a\n").message()).startsWith("1 regression");
  }

  @Test
  void variationsAreKeptApartUnlessEachRunHasOne() {
    String both = "Running target unix/-m32\n%s: a\nRunning target unix/-m64\n%s: a\n";
    compare(both.formatted("PASS", "FAIL"), both.formatted("FAIL", "PASS"));
    assertThat(console).contains("! [unix/-m32] PASS -> FAIL: a", "  [unix/-m64] FAIL -> PASS: a");
    assertThat(compare("Running target unix\nPASS: a", "Running target sim\nPASS: a").status())
        .isEqualTo(Outcome.Status.PASSED);
  }

  @Test
  void aPartialFileIsNeverGreen() {
    String whole = HEAD + "PASS: a\n" + TAIL;
    assertThat(compare(whole, whole).status()).isEqualTo(Outcome.Status.PASSED);
    for (String partial :
        List.of(
            HEAD,
            HEAD + "PASS: a\n\t\t=== demo Summary for unix ===\n",
            HEAD + "PASS: a\nWARNING: the run is incomplete: it was interrupted\n" + TAIL)) {
      assertThat(compare(whole, partial).message()).contains("new.sum is partial");
      assertThat(compare(partial, whole).status()).isEqualTo(Outcome.Status.NOT_RUN);
    }
  }

  @Test
  void aFileWithoutResultsIsRefused() {
    assertThatThrownBy(() -> compare("PASS: a", "  PASS: indented, as in a log"))
        .hasMessageContaining("new.sum has no result lines");
  }

  @Test
  void roughFilesReadLikeCleanOnes() throws IOException {
    String clean = "PASS: caf\u00e9.c\nFAIL: b\u2028PASS: c\n";
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
      out.write(clean.getBytes(UTF_8));
    }
    SumFile expected = SumFile.read(file("clean", clean.getBytes(UTF_8)));
    assertThat(expected.lines()).hasSize(2);
    for (byte[] rough :
        List.of(
            clean.getBytes(UTF_16),
            ("\uFEFF" + clean.replace("\n", " \r\n\r\n").replace("FAIL: ", "FAIL:\t").strip())
                .getBytes(UTF_8))) {
      assertThat(SumFile.read(file("rough", rough))).isEqualTo(expected);
    }
    assertThat(SumFile.read(file("old.sum.gz", zipped.toByteArray()))).isEqualTo(expected);
    assertThatThrownBy(() -> SumFile.read(file("misnamed", zipped.toByteArray())))
        .hasMessageContaining("misnamed has NUL bytes, as a compressed file does");
    assertThatThrownBy(() -> SumFile.read(file("plain.gz", clean.getBytes(UTF_8))))
        .hasMessageContaining("plain.gz: Not in GZIP format");
    assertThat(SumFile.read(file("latin", "PASS: caf\u00e9.c".getBytes(ISO_8859_1))).lines())
        .hasSize(1);
  }

  private static SumFile run(List<Verdict> verdicts) {
    return new SumFile(
        IntStream.range(0, verdicts.size())
            .mapToObj(index -> new SumFile.Line("unix", verdicts.get(index), "t" + index % 3))
            .toList(),
        Optional.empty());
  }

  @Property(tries = 300, seed = "11")
  void fewerPassesAreAlwaysARegression(@ForAll List<Verdict> before, @ForAll List<Verdict> after) {
    assertThat(Change.between(run(before), run(before))).isEmpty();
    if (Collections.frequency(after, Verdict.PASS) < Collections.frequency(before, Verdict.PASS)) {
      assertThat(Change.between(run(before), run(after))).anyMatch(Change::isRegression);
    }
  }
}
