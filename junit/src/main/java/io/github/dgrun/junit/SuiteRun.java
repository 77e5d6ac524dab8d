package io.github.dgrun.junit;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.Resources;
import io.github.dgrun.internal.cache.Digests;
import io.github.dgrun.internal.loop.LoopSettings;
import io.github.dgrun.internal.plan.Planner;
import io.github.dgrun.internal.report.FailureText;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.report.ResultsReader;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.result.Event;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.result.Reason;
import io.github.dgrun.internal.result.TestReport;
import io.github.dgrun.internal.result.Verdict;
import io.github.dgrun.internal.run.Check;
import io.github.dgrun.internal.run.CheckSettings;
import io.github.dgrun.internal.run.SuiteSettings;
import io.github.dgrun.internal.run.ToolSettings;
import io.github.dgrun.internal.shard.ShardSettings;
import io.github.dgrun.internal.suite.Selection;
import io.github.dgrun.internal.suite.TestFile;
import io.github.dgrun.internal.target.TargetSettings;
import io.github.dgrun.internal.toolchain.Speed;
import io.github.dgrun.internal.toolchain.gcc.NativeSettings;
import io.github.dgrun.internal.toolchain.javac.JavaSettings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;

/** One run of a suite, whose settings are properties and whose results become JUnit's. */
record SuiteRun(Path suite, List<String> patterns, Properties properties) {
  /** JUnit reports the failures, so only warnings are printed. */
  private static final class Warnings implements Screen {
    @Override
    public void info(String line) {}

    @Override
    public void warning(String line) {
      System.err.println("dgrun: " + line);
    }

    @Override
    public void error(String line) {}
  }

  Stream<DynamicTest> tests() {
    Frontend frontend =
        new Frontend(
            new Warnings(), 0, test -> "Dgrun.tests(\"%s\", \"%s\")".formatted(suite, test.name()));
    Outcome outcome = Check.run(settings(), frontend);
    if (outcome.status() == Outcome.Status.NOT_RUN) {
      throw new CannotRunException(outcome.message());
    }
    List<TestReport> reports = new ArrayList<>();
    ResultsReader.read(
        output().resolve("results.jsonl"),
        event -> {
          if (event instanceof Event.TestFinished finished) {
            reports.add(finished.report());
          }
        });
    return reports.stream()
        .sorted(Comparator.comparing(TestReport::name))
        .map(
            report ->
                DynamicTest.dynamicTest(
                    report.name(),
                    suite.toAbsolutePath().resolve(report.name()).toUri(),
                    () -> judge(report, frontend)));
  }

  private static void judge(TestReport report, Frontend frontend) {
    if (report.verdict().isUnexpected()) {
      throw new AssertionError(
          String.join("\n", FailureText.lines(report, report.name(), frontend)));
    }
    Assumptions.assumeTrue(
        report.verdict().isAsExpected(),
        () ->
            report.results().stream()
                .map(
                    result ->
                        result.reason() instanceof Reason.Skipped skipped ? skipped.why() : "")
                .collect(Collectors.joining("", Verdict.UNSUPPORTED + ": ", "")));
  }

  private CheckSettings settings() {
    String jdk = get("jdk");
    String jobs = get("jobs");
    return new CheckSettings(
        new SuiteSettings(suite, output(), get("tool")),
        Selection.of(TestFile.Kind.NORMAL, patterns),
        new ToolSettings(
            NativeSettings.parse(
                get("cxx"), get("cc"), get("flags"), get("ldflags"), get("linker")),
            JavaSettings.parse(
                jdk == null ? null : Path.of(jdk),
                classPath(),
                get("processorPath"),
                get("javacFlags"),
                get("jvmFlags"))),
        TargetSettings.DEFAULT,
        ShardSettings.WHOLE,
        Planner.Depth.AS_WRITTEN,
        new Speed(Boolean.parseBoolean(get("plain")), false),
        LoopSettings.DEFAULT,
        jobs == null ? Runtime.getRuntime().availableProcessors() : Integer.parseInt(jobs));
  }

  private @Nullable String get(String name) {
    return properties.getProperty("dgrun." + name);
  }

  /** A folder for each selection, since JUnit may run factories at the same time. */
  private Path output() {
    boolean gradle = Stream.of("", ".kts").anyMatch(end -> new File("build.gradle" + end).exists());
    return Path.of(
        properties.getProperty("dgrun.outdir", (gradle ? "build" : "target") + "/dgrun-reports"),
        "junit-" + Digests.name(suite + " " + patterns).substring(0, 8));
  }

  /** This JVM's libraries, without dgrun. Build tools also list folders that they never made. */
  private String classPath() {
    Stream<String> own =
        Stream.of("jdk.module.path", "java.class.path")
            .flatMap(name -> Stream.of(properties.getProperty(name, "").split(File.pathSeparator)))
            .filter(entry -> !entry.isEmpty() && Files.exists(Path.of(entry)))
            .filter(entry -> !isOriginOf(Dgrun.class, entry) && !isOriginOf(Check.class, entry));
    return Stream.concat(own, Stream.ofNullable(get("classpath")))
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static boolean isOriginOf(Class<?> type, String entry) {
    try {
      return Files.isSameFile(Path.of(entry), Resources.origin(type));
    } catch (IOException e) {
      throw CannotRunException.io("read", Path.of(entry), e);
    }
  }
}
