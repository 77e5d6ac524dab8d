package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.engine.KeptFolders;
import io.github.dgrun.internal.engine.Session;
import io.github.dgrun.internal.engine.Workers;
import io.github.dgrun.internal.format.directives.Executor;
import io.github.dgrun.internal.format.directives.StagedExecutor;
import io.github.dgrun.internal.format.directives.TestBed;
import io.github.dgrun.internal.format.directives.ToolSettings;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.performance.meter.Machine;
import io.github.dgrun.internal.performance.meter.Meter;
import io.github.dgrun.internal.performance.sample.Setup;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.Shortcuts;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.javac.JvmFlags;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One choice of compilers, flags and class path. */
final class ToolConfiguration implements AutoCloseable {
  /** A shortcut in building could change the code that is measured. */
  private static final Shortcuts PLAIN = new Shortcuts(true, false);

  private static final Pattern BUILD_TYPE = Pattern.compile("-(O|march=|flto|fsanitize=).*");

  private final ToolSettings tools;
  private final TestBed bed;
  private final StagedExecutor executor;
  private final String machine = Machine.describe();
  private final Map<List<String>, String> versions = new ConcurrentHashMap<>();

  /** The folders of two configurations have names of one length, as paths end up in programs. */
  ToolConfiguration(char folder, ToolSettings tools, Profile profile, Path suite, Session session) {
    this.tools = tools;
    bed =
        new TestBed(
            session.context(String.valueOf(folder), profile, suite, Variation.local(), PLAIN),
            tools);
    executor = bed.executor(KeptFolders.NONE);
  }

  ToolchainContext context() {
    return bed.context();
  }

  String triplet(TestFile test) {
    return bed.target(test.language()).triplet();
  }

  Executor executor() {
    return executor;
  }

  /** The plans of each test: one for each standard that it runs at. */
  Map<TestFile, List<Plan>> plan(List<TestFile> tests, Workers workers) {
    return bed.planning(Depth.AS_WRITTEN).plan(tests, workers).stream()
        .collect(Collectors.groupingBy(Plan::test, LinkedHashMap::new, Collectors.toList()));
  }

  /** The programs of a test that is to be run, by name. They are not built yet. */
  Map<BuildName, MeasuredProgram> programs(TestPlan plan, String standard, Meter meter) {
    Map<BuildName, MeasuredProgram> programs = new LinkedHashMap<>();
    BuildMarkers.of(plan, standard, context().profile().performance(), tools.natives().flags())
        .forEach(
            (name, variant) ->
                programs.put(
                    name,
                    new MeasuredProgram(JmhDriver.addTo(variant, context()), executor, meter)));
    return programs;
  }

  /** How a program was made. It must have been built. */
  Setup setup(MeasuredProgram program) {
    TestPlan plan = program.plan();
    Build build = program.built().orElseThrow();
    boolean java = plan.test().language() == Language.JAVA;
    List<String> tool =
        java
            ? build.program().orElseThrow().arguments().subList(0, 1)
            : build.lastCommand().stream()
                .takeWhile(word -> !word.startsWith("-") && !word.endsWith(plan.test().fileName()))
                .toList();
    List<String> flags =
        java
            ? Lists.concat(
                tools.java().javacFlags(),
                plan.options(),
                tools.java().jvmFlags(),
                plan.runOptions())
            : Lists.concat(
                buildType(build),
                tools.natives().flags(),
                plan.options(),
                tools.natives().linkFlags());
    return new Setup(
        machine,
        versions.computeIfAbsent(tool, ToolConfiguration::version),
        ShellWords.join(flags.stream().filter(flag -> !(java && isSecret(flag))).toList()),
        program.instrument());
  }

  /** CMake's other flags are the project's own, and so part of what is compared. */
  private List<String> buildType(Build build) {
    return tools.natives().cmake() == null
        ? List.of()
        : build.lastCommand().stream().filter(BUILD_TYPE.asMatchPredicate()).distinct().toList();
  }

  /** A baseline is committed, and Maven hands a test every property of its command line. */
  private static boolean isSecret(String flag) {
    return flag.startsWith("-D") && JvmFlags.isSecret(flag.split("=", 2)[0]);
  }

  private static String version(List<String> tool) {
    Finished usual = Processes.run(Command.of(Lists.concat(tool, List.of("--version"))));
    // Java 8 knows only the short form.
    Finished answer =
        usual.succeeded()
            ? usual
            : Processes.run(Command.of(Lists.concat(tool, List.of("-version"))));
    return answer
        .text()
        .lines()
        .filter(line -> answer.succeeded() && !line.contains("Picked up "))
        .findFirst()
        .orElse(ShellWords.join(tool));
  }

  @Override
  public void close() {
    bed.close();
  }
}
