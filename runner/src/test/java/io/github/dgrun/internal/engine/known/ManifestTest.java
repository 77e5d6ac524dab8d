package io.github.dgrun.internal.engine.known;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManifestTest {
  private static final LocalDate TODAY = LocalDate.of(2020, 6, 15);

  @TempDir Path folder;

  private static TestReport report(String variation, String... lines) {
    List<Result> results =
        Stream.of(lines)
            .map(line -> line.split(": ", 2))
            .map(parts -> new Result(Verdict.valueOf(parts[0]), parts[1], new Reason.Held()))
            .toList();
    return new TestReport(
        TestCase.of("a.cc", Path.of("a.cc"), variation), results, List.of(), Duration.ZERO);
  }

  private KnownFailures open(String text, KnownFailures.Mode mode, String... variations) {
    Disk.replace(folder.resolve("k.xfail"), text);
    return new KnownFailures(
        folder.resolve("k.xfail"),
        mode,
        "demo",
        Stream.of(variations).map(Pass::named).toList(),
        Depth.AS_WRITTEN,
        TODAY,
        UnaryOperator.identity());
  }

  private boolean excuses(String text, String... results) {
    return !open(text, KnownFailures.Mode.READ, "unix").mark(report("unix", results)).failed();
  }

  @Test
  void anEntryNamesAVerdictAndAResult() {
    assertThat(
            excuses(
                "FAIL: a.cc (test for errors, line 3)", "FAIL: a.cc  (test for errors, line 3)"))
        .isTrue();
    assertThat(excuses("XPASS: a.cc execution test", "FAIL: a.cc execution test")).isFalse();
    assertThat(excuses("FAIL: a.cc", "FAIL: a.cc execution test")).isFalse();
    assertThat(excuses("FAIL: a.cc one", "FAIL: a.cc one", "FAIL: a.cc two")).isFalse();
    assertThat(excuses("FAIL: a.cc scan a|b", "FAIL: a.cc scan a|b")).isTrue();
  }

  @Test
  void starsAreWildUnlessTheEntrySpellsOutAResult() {
    assertThat(excuses("FAIL: ?.cc *", "FAIL: a.cc scan")).isTrue();
    assertThat(excuses("FAIL: * scan [a\\]", "FAIL: a.cc scan [a\\]")).isTrue();
    assertThat(excuses("FAIL: a.cc scan x*", "FAIL: a.cc scan x*", "FAIL: a.cc scan xy")).isFalse();
  }

  @Test
  void anEntryHoldsThroughItsLastDay() {
    assertThat(excuses("flaky, expire=20200615 | FAIL: a.cc x", "FAIL: a.cc x")).isTrue();
    assertThat(excuses("flaky,expire=20200614|FAIL: a.cc x", "FAIL: a.cc x")).isFalse();
  }

  @Test
  void includesAreRelativeAndTheirEntriesCanBeRemoved() {
    Disk.replace(folder.resolve("more/one"), "@include two\n");
    Disk.replace(folder.resolve("more/two"), "FAIL: a.cc x\n");
    assertThat(excuses("@include more/one", "FAIL: a.cc x")).isTrue();
    assertThat(excuses("@include more/one\n@remove FAIL: a.cc x", "FAIL: a.cc x")).isFalse();
  }

  @Test
  void aMistakeNamesItsLine() {
    Map.of(
            "PASS: a.cc", "not a kind of failure",
            "a.cc", "expected a result",
            "expires=20300101 | FAIL: a.cc", "unknown attribute",
            "expire=20300231 | FAIL: a.cc", "not a date",
            "@include k.xfail", "would include itself",
            "@include gone", "there is no file",
            "flaky\u00a0| FAIL: a.cc", "U+00A0 NO-BREAK SPACE",
            "@remove FAIL: a.cc", "no earlier line")
        .forEach(
            (line, cause) ->
                assertThatThrownBy(() -> excuses("\n" + line))
                    .isInstanceOf(CannotRunException.class)
                    .hasMessageContainingAll("k.xfail:2: ", cause));
  }

  @Test
  void eachVariationHasItsOwnFile() {
    KnownFailures known = open("", KnownFailures.Mode.UPDATE, "unix", "unix/-m32");
    known.settle(report("unix", "FAIL: a.cc both", "PASS: a.cc narrow"));
    known.settle(report("unix/-m32", "FAIL: a.cc both", "FAIL: a.cc narrow"));
    known.finish(event -> {});
    assertThat(folder.resolve("k.xfail")).hasContent("FAIL: a.cc both");
    assertThat(folder.resolve("k.unix_-m32.xfail")).hasContent("FAIL: a.cc narrow");

    known = open("", KnownFailures.Mode.READ, "unix", "unix/-m32");
    assertThat(known.mark(report("unix/-m32", "FAIL: a.cc narrow")).failed()).isFalse();
    assertThat(known.mark(report("unix", "FAIL: a.cc narrow")).failed()).isTrue();
  }

  @Test
  void aSkippedTestKeepsItsEntry() {
    KnownFailures known = open("FAIL: a.cc execution test\n", KnownFailures.Mode.UPDATE, "unix");
    known.settle(report("unix", "UNSUPPORTED: a.cc"));
    known.finish(event -> {});
    assertThat(folder.resolve("k.xfail")).hasContent("FAIL: a.cc execution test");
  }

  @Property(seed = "9", tries = 100)
  void whatAnUpdateWritesExcusesTheSameResult(
      @ForAll
          @StringLength(max = 12)
          @Chars({'a', ' ', '\t', '|', ':', '*', '[', '\\', '#', '@', '\n', '\u00e9'})
          String words)
      throws IOException {
    folder = Files.createTempDirectory("manifest");
    try {
      KnownFailures known = open("", KnownFailures.Mode.UPDATE, "unix");
      known.settle(report("unix", "FAIL: a.cc " + words));
      known.finish(event -> {});
      assertThat(excuses(Text.read(folder.resolve("k.xfail")), "FAIL: a.cc " + words)).isTrue();
    } finally {
      Disk.deleteTree(folder);
    }
  }

  @Test
  void headingsSayOfWhichRunAnEntrySpeaks() {
    Disk.replace(folder.resolve("more.xfail"), "FAIL: a.cc x\n");
    Map.of(
            "\t\t=== demo tests ===\n\nRunning demo:demo-dg/conformance.exp ...\nFAIL: a.cc x",
                true,
            "Running target unix\nRunning /src/demo-dg/conformance.exp ...\nFAIL: a.cc x", true,
            "=== g++ tests ===\n=== Results Summary ===\nFAIL: a.cc x", true,
            "FAIL: a.cc x\n=== g++ tests ===\n@remove FAIL: a.cc x", true,
            "=== g++ tests ===\nRunning target unix\nFAIL: *", false,
            "=== g++ tests ===\n=== g++ Summary for sim ===\nFAIL: a.cc x", false,
            "=== g++ tests ===\n@include more.xfail", false,
            "=== demo tests ===\nRunning target unix/-m32\nFAIL: a.cc x", false,
            "=== demo tests ===\nRunning demo:demo-abi/abi.exp ...\nFAIL: a.cc x", false)
        .forEach(
            (text, excused) ->
                assertThat(excuses(text, "FAIL: a.cc x")).as(text).isEqualTo(excused));
  }

  @Test
  void anUpdateAddsNothingUnderAnotherToolsHeading() {
    String theirs = "\t\t=== g++ tests ===\nFAIL: a.cc old\n";
    KnownFailures known = open(theirs, KnownFailures.Mode.UPDATE, "unix");
    known.settle(report("unix", "PASS: a.cc old", "FAIL: a.cc new"));
    known.finish(event -> {});
    String updated = Text.read(folder.resolve("k.xfail"));
    assertThat(updated).startsWith(theirs);
    assertThat(excuses(updated, "FAIL: a.cc new")).isTrue();
  }
}
