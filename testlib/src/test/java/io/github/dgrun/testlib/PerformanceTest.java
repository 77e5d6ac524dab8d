package io.github.dgrun.testlib;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class PerformanceTest {
  @Test
  void printsOneLineWithTheSectionLast() {
    PrintStream out = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    List<byte[]> kept = new ArrayList<>();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      Defaults.withLocale(
          "ar-EG",
          () ->
              Performance.reportPerformance("two\nlines a=1", () -> kept.add(new byte[5_000_000])));
    } finally {
      System.setOut(out);
    }
    assertThat(printed.toString(UTF_8))
        .matches(
            "dgrun-performance 1 real_ns=[1-9]\\d*( user_ns=\\d+ system_ns=\\d+)? memory_bytes=5\\d{6}( page_faults=\\d+)? section=two lines a=1\\R");
  }

  @Test
  void printsCountersRatesAndBounds() {
    PrintStream out = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      Performance.reportCounter("cache\nhits", 0.5, "a call", Performance.Better.HIGHER);
      Performance.reportProcessed("read", 3e9, "B");
      Performance.expectComplexity("sort", "n log n");
    } finally {
      System.setOut(out);
    }
    assertThat(printed.toString(UTF_8).lines())
        .containsExactly(
            "dgrun-counter 1 value=0.5 better=higher unit=a call name=cache hits",
            "dgrun-rate 1 value=3.0E9 unit=B section=read",
            "dgrun-complexity 1 bound=n log n section=sort");
  }

  @Test
  void aBenchmarkGivesTheCostOfOneCall() throws Exception {
    Map<String, Long> small = figures(() -> new byte[1000]);
    assertThat(small.get("memory_bytes") / small.get("operations")).isBetween(1000L, 1100L);
    assertThat(figures(() -> "no garbage")).containsEntry("memory_bytes", 0L);
    Map<String, Long> slow =
        figures(
            () -> {
              spin(2);
              return 0;
            });
    assertThat(slow).containsEntry("operations", 1L).containsKeys("yardstick_ns", "chain_ns");
    assertThat(slow.get("real_ns")).isGreaterThanOrEqualTo(1_900_000L);
  }

  @Test
  void aRareCostShowsInTheMean() throws Exception {
    int[] calls = {0};
    Map<String, Long> figures =
        figures(
            () -> {
              spin(++calls[0] % 4 == 0 ? 20 : 1);
              return 0;
            });
    // A thread of another test that ends takes both figures away.
    assumeTrue(figures.containsKey("user_ns"));
    assertThat(figures.get("mean_ns")).isGreaterThan(2 * figures.get("user_ns"));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theWorkOfAChildIsCountedAndThatOfTheJitIsKnown() {
    String busy =
        "while [ $(cut -d' ' -f14 /proc/$$/stat) -lt 6 ]; do for i in $(seq 9999); do :; done; done";
    assertThat(processorNanos(() -> new ProcessBuilder("sh", "-c", busy).start().waitFor()))
        .isGreaterThanOrEqualTo(50_000_000);
    assertThat(LongStream.range(0, 5).map(i -> ProcessUsage.compilerNanos().orElse(0)))
        .anyMatch(nanos -> nanos > 0);
  }

  private static Map<String, Long> figures(Callable<?> code) throws Exception {
    return Stream.of(new BenchmarkLoop(code).measure(5_000_000).split(" "))
        .map(word -> word.split("="))
        .collect(Collectors.toMap(word -> word[0], word -> Long.valueOf(word[1])));
  }

  @Test
  void aBenchmarkFailsWithItsCode() {
    assertThatThrownBy(() -> Performance.benchmark("x", () -> Integer.valueOf("one")))
        .isInstanceOf(NumberFormatException.class);
  }

  @Test
  void addsUpOnlyTheIntervals() {
    ResourceCounter counter = new ResourceCounter();
    List<byte[]> kept = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      counter.start();
      kept.add(new byte[1_000_000]);
      counter.stop();
      kept.add(new byte[1_000_000]);
    }
    assertThat(counter.memoryBytes().orElseThrow()).isBetween(2_000_000L, 2_200_000L);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void processorTimeAgreesWithTheJdk() {
    Duration before = ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    long ours = processNanos();
    assertThat(ours).as("with its children's").isGreaterThanOrEqualTo(before.toNanos());
    spin(60);
    long grown = processNanos() - ours;
    assertThat(grown).isGreaterThanOrEqualTo(40_000_000);
  }

  private static long processNanos() {
    return ProcessUsage.userNanos().orElseThrow() + ProcessUsage.systemNanos().orElseThrow();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aBriefIntervalIsTimedFinelyOnAnyThreadThatLivesOn() throws Exception {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    try {
      for (Action work : List.<Action>of(() -> spin(2), () -> pool.submit(() -> spin(2)).get())) {
        // The collector, or a thread of another test that ends, can force one try onto the coarse
        // clock.
        assertThat(LongStream.range(0, 20).map(i -> processorNanos(work)))
            .anyMatch(nanos -> nanos >= 2_000_000 && nanos % ProcessUsage.NANOS_PER_TICK != 0);
      }
    } finally {
      pool.shutdown();
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theWorkOfAThreadThatEndsIsCountedInSteps() {
    for (int millis : List.of(1, 60)) {
      long nanos =
          processorNanos(
              () -> {
                Thread thread = new Thread(() -> spin(millis));
                thread.start();
                thread.join();
              });
      assertThat(nanos % ProcessUsage.NANOS_PER_TICK).isZero();
      assertThat(nanos).isGreaterThanOrEqualTo((millis - 20) * 1_000_000L);
    }
  }

  private static long processorNanos(Action work) {
    TimeCounter time = new TimeCounter();
    time.start();
    Throwables.run(work);
    time.stop();
    return time.userNanos().orElseThrow() + time.systemNanos().orElseThrow();
  }

  /** Uses this much of the processor, however long that takes. */
  private static void spin(int millis) {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    long end = clock.getCurrentThreadCpuTime() + millis * 1_000_000L;
    while (clock.getCurrentThreadCpuTime() < end) {
      Thread.onSpinWait();
    }
  }

  @Test
  void refusesACounterThatWasNotRun() {
    TimeCounter time = new TimeCounter();
    assertThatThrownBy(() -> Performance.reportPerformance("x", time, new ResourceCounter()))
        .hasMessage("the TimeCounter must be started and stopped before it is read");
    assertThatThrownBy(time::stop).hasMessage("the TimeCounter was not started on this thread");
    time.start();
    assertThatThrownBy(time::start).hasMessage("the TimeCounter is already running");
    assertThatThrownBy(time::realNanos).isInstanceOf(IllegalStateException.class);
  }
}
