package io.github.dgrun.internal.performance.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunFileTest {
  @TempDir Path folder;

  private static RunRecord record(long second) {
    Sample sample =
        new Sample(Map.of(Figure.USER_NS, 7L), Map.of("naïve", Map.of(Figure.MEMORY_BYTES, -1L)));
    Setup setup = new Setup("machine", "compiler", "-O2", Setup.Instrument.WAIT4);
    return new RunRecord(
        Instant.ofEpochSecond(second).toString(),
        Map.of(
            "a.c",
            new Series(
                "a.c", setup, List.of(sample), List.of(new Count(Setup.Instrument.PERF, 99)))),
        Map.of());
  }

  private String written() {
    RunFile.write(folder.resolve("run.json"), record(0));
    return Text.read(folder.resolve("run.json"));
  }

  private RunRecord read(String text) {
    Disk.replace(folder.resolve("run.json"), text);
    return RunFile.read(folder.resolve("run.json"));
  }

  @Test
  void aRecordReadsBackHoweverItWasSaved() {
    assertThat(read("\uFEFF" + written().replace("\n", "\r\n"))).isEqualTo(record(0));
  }

  @Test
  void everyTruncationIsRefused() {
    String text = written().strip();
    for (int length = 0; length < text.length(); length += 7) {
      String part = text.substring(0, length);
      assertThatThrownBy(() -> read(part))
          .isInstanceOf(CannotRunException.class)
          .hasMessageContaining("run.json");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"version\" : 2 | \"version\" : 3 | version 3, is newer",
        "dgrun-performance | other | no record of check-performance",
        ": 7 | : -7 | user_ns is negative, at tests > a.c > samples > 0",
        ": 7 | : \"seven\" | wrong kind, at tests > a.c > samples > 0 > process > user_ns",
        ": 7 | : null | a value is missing",
        "user_ns | real_ns | a sample lacks its CPU time",
        "\"setup\" | \"set\" | a value is missing",
        ": 99 | : 0 | a count must be above 0",
        "\"samples\" | \"some\" | a value is missing",
        "1970-01 | January | the time is not like",
      })
  void damageIsNamed(String old, String damaged, String message) {
    String text = written().replace(old, damaged);
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(CannotRunException.class)
        .hasMessageContaining(message);
  }

  @Test
  void historyKeepsTheLatestRunsAndAllThatItCannotRead() throws IOException {
    Path damaged = folder.resolve("run-19690101T000000000Z.json");
    Path baseline = folder.resolve("run-19700101T000000000Z.json");
    Disk.replace(damaged, "{");
    List<String> warnings = new ArrayList<>();
    List<RunRecord> kept = List.of();
    for (int second = 0; second < 33; second++) {
      kept = new KeptRuns(folder).add(record(second), baseline::equals, warnings::add);
    }
    assertThat(kept).hasSize(30).startsWith(record(3)).endsWith(record(32));
    assertThat(Disk.children(folder)).hasSize(32).contains(damaged, baseline);
    assertThat(warnings.get(0)).contains(damaged.toString());
  }
}
