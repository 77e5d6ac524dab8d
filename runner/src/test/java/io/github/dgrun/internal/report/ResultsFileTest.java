package io.github.dgrun.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultsFileTest {
  @TempDir Path folder;
  private Runs runs;

  @BeforeEach
  void report() {
    runs = new Runs(folder);
    runs.report(runs.everyKind());
  }

  private List<Event> read(byte[] bytes) {
    Path file = folder.resolve("copy.jsonl");
    Disk.replace(file, bytes);
    List<Event> events = new ArrayList<>();
    ResultsReader.read(file, events::add);
    return events;
  }

  private List<TestReport> tests(String text) {
    return read(text.getBytes(UTF_8)).stream()
        .filter(Event.TestFinished.class::isInstance)
        .map(event -> ((Event.TestFinished) event).report())
        .toList();
  }

  @Test
  void itRebuildsEveryReport() {
    Runs again = new Runs(folder);
    List<String> names =
        List.of("results.jsonl", "TEST-demo.xml", "index.html", "demo.sum", "demo.log");
    List<String> first = names.stream().map(runs::file).toList();
    again.report(tests(first.get(0)));
    for (int index = 0; index < names.size(); index++) {
      assertThat(again.file(names.get(index)).replaceFirst("Test run by.*", ""))
          .isEqualTo(first.get(index).replaceFirst("Test run by.*", ""));
    }
  }

  @Test
  void testsAreSortedWithinTheirVariationAndKeepTheirMarks() {
    List<TestReport> tests = tests(runs.file("results.jsonl"));
    assertThat(tests.subList(0, 6)).extracting(TestReport::name).isSorted();
    assertThat(tests)
        .filteredOn(TestReport::isKnownFailure)
        .extracting(TestReport::name)
        .containsExactly("b/known.c");
    assertThat(tests)
        .filteredOn(TestReport::isFlaky)
        .extracting(TestReport::name)
        .containsExactly("b/deep/flaky.c");
    assertThat(tests.get(1)).isEqualTo(runs.everyKind().get(1));
  }

  @Test
  void aFileCutAnywhereAfterItsFirstLineReadsAsUnfinished() {
    String text = runs.file("results.jsonl");
    byte[] bytes = text.getBytes(UTF_8);
    assertThat(read(bytes)).last().isInstanceOf(Event.RunFinished.class);
    for (int end = text.indexOf('\n'); end < bytes.length - 1; end += 97) {
      assertThat(read(Arrays.copyOf(bytes, end))).noneMatch(Event.RunFinished.class::isInstance);
    }
  }

  @Test
  void itReadsTheSameAfterAnEditorAndWithLinesOfALaterRelease() {
    String text = runs.file("results.jsonl");
    String rough = "\uFEFF" + text.replace("\n", "\r\n\r\n{\"type\":\"later\"}\r\n").strip();
    assertThat(tests(rough)).isEqualTo(tests(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "version":1             | "version":2   | :1: its format is version 2
          "verdict":"UNRESOLVED","name" | "verdict":"FINE","name" | :3: "verdict" cannot be FINE
          "steps":                | "stops":      | :3: "steps" must be a list
          \\{"type":"variation"   | oops          | :2: this line of a results.jsonl is not JSON
          .*"name":"a/fails.c".*  | ''            | the run had 8 tests, but the file holds 7
          "type":"run"            | "type":"walk" | does not start as a results.jsonl does
          """)
  void damageIsNamed(String pattern, String replacement, String message) {
    assertThatThrownBy(() -> tests(runs.file("results.jsonl").replaceFirst(pattern, replacement)))
        .isInstanceOf(CannotRunException.class)
        .hasMessageContainingAll("copy.jsonl", message);
  }
}
