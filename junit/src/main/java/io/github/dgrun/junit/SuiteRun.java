package io.github.dgrun.junit;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.goal.Goal;
import io.github.dgrun.internal.goal.Goals;
import io.github.dgrun.internal.goal.check.Check;
import io.github.dgrun.internal.goal.check.CheckRequest;
import io.github.dgrun.internal.goal.check.Claims;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.report.FailureText;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.cache.Digests;
import io.github.dgrun.internal.target.TargetSettings;
import io.github.dgrun.internal.toolchain.javac.JvmFlags;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;

/** One run of a suite, whose settings are properties and whose results become JUnit's. */
record SuiteRun(Path suite, List<String> patterns, Properties properties) {
  /** One pass on this machine, whatever {@code RUNTESTFLAGS} and {@code CXXFLAGS} say. */
  private static final Goal GOAL =
      Goals.CHECK.doing(
          (settings, frontend) ->
              Check.run(
                  new CheckRequest(settings, TargetSettings.DEFAULT, Depth.AS_WRITTEN, Claims.NONE),
                  frontend));

  /** JUnit reports the failures, so only warnings are printed. */
  private static final class Warnings implements Screen {
    @Override
    public void info(String line) {}

    @Override
    public void warning(String line) {
      System.err.println("dgrun: " + line);
    }
  }

  Stream<DynamicTest> tests() {
    List<TestReport> reports = new ArrayList<>();
    Frontend frontend =
        new Frontend(
                new Warnings(),
                0,
                test -> "Dgrun.tests(\"%s\", \"%s\")".formatted(suite, test.name()))
            .withListener(
                event -> {
                  if (event instanceof Event.TestFinished finished) {
                    reports.add(finished.report());
                  }
                });
    Outcome outcome = GOAL.run(settings(), frontend);
    if (outcome.status() == Outcome.Status.NOT_RUN) {
      throw new CannotRunException(outcome.message());
    } else if (outcome.status() == Outcome.Status.FAILED
        && reports.stream().noneMatch(report -> report.verdict().isUnexpected())) {
      throw new AssertionError(outcome.message());
    }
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

  /** Maven hands its properties to JUnit too, so those that choose tests are not read here. */
  private Settings settings() {
    Settings settings = new Settings(Path.of(""), Setting::property);
    for (Setting<?> setting :
        Lists.<Setting<?>>concat(
            Schema.TOOLS.members(), List.of(Schema.TOOL, Schema.PLAIN, Schema.JOBS))) {
      settings =
          settings.with(
              setting, Stream.ofNullable(properties.getProperty(setting.property())).toList());
    }
    return settings
        .with(Schema.SRCDIR, suite)
        .with(Schema.OUTDIR, output())
        .with(Schema.PATTERNS, patterns)
        .with(Schema.JAVAC_FLAGS, Lists.concat(List.of("-g"), settings.texts(Schema.JAVAC_FLAGS)))
        .with(Schema.JVM_FLAGS, Lists.concat(ownProperties(), settings.texts(Schema.JVM_FLAGS)))
        .with(Schema.CLASSPATH, Lists.concat(ownClassPath(), settings.texts(Schema.CLASSPATH)));
  }

  /** What the build gave this JVM, as flags. Each JVM has the other properties of its own. */
  private List<String> ownProperties() {
    return properties.stringPropertyNames().stream()
        .filter(name -> !name.matches("(dgrun|surefire|user)\\..*"))
        .sorted()
        .map(name -> "-D" + name + "=" + properties.getProperty(name))
        .filter(JvmFlags::isOwnProperty)
        .map(ShellWords::quote)
        .toList();
  }

  /** A folder for each selection, since JUnit may run factories at the same time. */
  private Path output() {
    boolean gradle = Stream.of("", ".kts").anyMatch(end -> new File("build.gradle" + end).exists());
    return Path.of(
        properties.getProperty("dgrun.outdir", (gradle ? "build" : "target") + "/dgrun-reports"),
        "junit-" + Digests.name(suite + " " + patterns).substring(0, 8));
  }

  /** This JVM's libraries, without dgrun. Build tools also list folders that they never made. */
  private List<String> ownClassPath() {
    return Stream.of("jdk.module.path", "java.class.path")
        .flatMap(name -> Stream.of(properties.getProperty(name, "").split(File.pathSeparator)))
        .filter(entry -> !entry.isEmpty() && Files.exists(Path.of(entry)))
        .filter(entry -> !isOriginOf(Dgrun.class, entry) && !isOriginOf(Check.class, entry))
        .toList();
  }

  private static boolean isOriginOf(Class<?> type, String entry) {
    return Disk.isSameFile(Path.of(entry), Resources.origin(type));
  }
}
