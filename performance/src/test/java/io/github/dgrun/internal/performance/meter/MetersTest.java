package io.github.dgrun.internal.performance.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetersTest {
  private static final Path NO_SUMMARY = Path.of("src");

  /** The program that the JVM's meter is tried on. */
  public static final class Hog {
    public static void main(String[] arguments) {
      System.exit(new byte[Integer.parseInt(arguments[0]) << 20].length == 0 ? 1 : 0);
    }
  }

  @Test
  void aJvmMeasuresItselfWithNoCompiler(@TempDir Path folder) {
    assumeTrue(Files.exists(Path.of("/proc/self/status")), "only Linux tells peak memory");
    Meter meter = JvmMeter.create(folder);
    List<Long> peaks = new ArrayList<>();
    for (String mebibytes : List.of("1", "101")) {
      String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
      List<String> program =
          List.of(java, "-Xmx300m", "-cp", "target/test-classes", Hog.class.getName(), mebibytes);
      Finished run = Processes.run(Command.of(meter.wrap(program, folder)));
      Map<Figure, Long> figures = meter.read(run, folder);
      assertThat(figures.get(Figure.USER_NS) + figures.get(Figure.SYSTEM_NS)).isPositive();
      peaks.add(figures.get(Figure.MEMORY_BYTES) >> 20);
    }
    assertThat(peaks.get(1) - peaks.get(0)).isBetween(90L, 120L);
  }

  @Test
  void perfsCountsAreReadAndItsRefusalIsNoCount(@TempDir Path folder) {
    Path file = folder.resolve("counts");
    Disk.replace(file, "# started on Monday\n\n123456;;instructions:u;700;100.00;;\n");
    assertThat(new PerfMeter().read(null, folder)).containsEntry(Figure.INSTRUCTIONS, 123456L);
    Disk.replace(
        file,
        "4000;;cpu_core/instructions:u/;75;75.00;;\n2000;;cpu_atom/instructions:u/;25;25.00;;\n");
    assertThat(new PerfMeter().read(null, folder)).containsEntry(Figure.INSTRUCTIONS, 3500L);
    Disk.replace(file, "<not supported>;;instructions:u;0;100.00;;\n");
    assertThatThrownBy(() -> new PerfMeter().read(null, folder))
        .hasMessage("perf counted no instructions");
  }

  @Test
  void aCrashUnderPerfIsStillACrash(@TempDir Path folder) {
    Meter meter = new PerfMeter();
    assumeTrue(
        Processes.run(Command.of(meter.wrap(List.of("true"), folder))).succeeded(),
        "perf does not run");
    Finished run =
        Processes.run(Command.of(meter.wrap(List.of("sh", "-c", "kill -TERM $$"), folder)));
    assertThat(run.exit()).isEqualTo(new Exit.Status(143));
  }

  @Test
  void sectionsAreReadInBothFormats(@TempDir Path folder) {
    Disk.replace(
        folder.resolve("any-performance.sum"),
        "a.cc   \ta heading   \t\r\na.cc   \tfill  \t  12r   10u    1s -1,024mem    2pf \r\n");
    Map<String, Map<Figure, Long>> sections =
        sections("chatter dgrun-performance 1 real_ns=5 later_field=7 section=fill\n", folder);
    assertThat(sections.keySet()).containsExactly("fill", "fill #2");
    assertThat(sections.get("fill")).isEqualTo(Map.of(Figure.REAL_NS, 5L));
    assertThat(sections.get("fill #2"))
        .containsEntry(Figure.USER_NS, 100_000_000L)
        .containsEntry(Figure.MEMORY_BYTES, -1024L)
        .containsEntry(Figure.PAGE_FAULTS, 2L);
  }

  @Test
  void aReportThatIsNotUnderstoodIsRefused() {
    assertThatThrownBy(() -> sections("dgrun-performance 2 x", NO_SUMMARY))
        .hasMessageContaining("version 2");
    assertThatThrownBy(() -> sections("dgrun-performance 1 real_ns=1.5 section=a", NO_SUMMARY))
        .hasMessageContaining("real_ns=1.5");
  }

  @Property(seed = "1", tries = 200)
  void anySectionNameSurvives(
      @ForAll @CharRange(from = ' ', to = '~') @StringLength(max = 30) String text,
      @ForAll @LongRange(max = 1L << 50) long nanos) {
    String name = "<" + text + " section=x>";
    assertThat(sections("dgrun-performance 1 real_ns=" + nanos + " section=" + name, NO_SUMMARY))
        .isEqualTo(Map.of(name, Map.of(Figure.REAL_NS, nanos)));
  }

  @Test
  void aBadStatementIsRefused() {
    for (String line :
        List.of(
            "counter 1 value=NaN better=lower unit= name=a",
            "counter 1 value=-1 better=lower unit= name=a",
            "counter 1 value=1 better=up unit= name=a",
            "counter 2 value=1 better=lower unit= name=a",
            "counter 1 value=1 better=lower unit= name=a\ndgrun-counter 1 value=2 better=lower unit= name=a",
            "rate 1 value=1 unit=B section=absent",
            "complexity 1 bound=n")) {
      assertThatThrownBy(() -> sections("dgrun-" + line, NO_SUMMARY), line)
          .isInstanceOf(BadTestException.class);
    }
  }

  private static Map<String, Map<Figure, Long>> sections(String output, Path folder) {
    return Sections.read(output, folder, Optional.empty()).sample(Map.of()).sections();
  }
}
