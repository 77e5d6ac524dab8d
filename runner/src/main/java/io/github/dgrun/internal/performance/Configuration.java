package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.base.ShellWords;
import io.github.dgrun.internal.judge.Judge;
import io.github.dgrun.internal.performance.meter.Machine;
import io.github.dgrun.internal.performance.meter.Meter;
import io.github.dgrun.internal.performance.sample.Setup;
import io.github.dgrun.internal.plan.Plan;
import io.github.dgrun.internal.plan.Planner;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.process.Command;
import io.github.dgrun.internal.process.Finished;
import io.github.dgrun.internal.process.Processes;
import io.github.dgrun.internal.profile.Profile;
import io.github.dgrun.internal.run.Planning;
import io.github.dgrun.internal.run.Session;
import io.github.dgrun.internal.run.ToolSettings;
import io.github.dgrun.internal.run.Toolchains;
import io.github.dgrun.internal.run.WorkFolders;
import io.github.dgrun.internal.run.Workers;
import io.github.dgrun.internal.suite.Language;
import io.github.dgrun.internal.suite.TestFile;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.Speed;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** One choice of compilers, flags and class path. */
final class Configuration implements AutoCloseable {
  /** A shortcut in building could change the code that is measured. */
  private static final Speed PLAIN = new Speed(true, false);

  private final ToolSettings tools;
  private final ToolchainContext context;
  private final Toolchains toolchains;
  private final WorkFolders folders;
  private final Judge judge;
  private final String machine = Machine.describe();
  private final Map<List<String>, String> versions = new ConcurrentHashMap<>();

  /** The folders of two configurations have names of one length, as paths end up in programs. */
  Configuration(char folder, ToolSettings tools, Profile profile, Path suite, Session session) {
    this.tools = tools;
    context =
        new ToolchainContext(
            profile,
            suite,
            Variation.local(),
            session.scratch().resolve(String.valueOf(folder)),
            PLAIN,
            session.cache(),
            session::post);
    toolchains = new Toolchains(context, tools);
    folders = new WorkFolders(context);
    judge = new Judge(context.profile().rules());
  }

  ToolchainContext context() {
    return context;
  }

  Toolchains toolchains() {
    return toolchains;
  }

  /** The plans of each test: one for each standard that it runs at. */
  Map<TestFile, List<Plan>> plan(List<TestFile> tests, Workers workers) {
    // Each compiler is tried first, so that one that cannot start ends the run at once.
    tests.stream().map(TestFile::language).distinct().forEach(toolchains::target);
    return new Planning(context, toolchains, Planner.Depth.AS_WRITTEN)
        .plan(tests, workers).stream()
            .collect(Collectors.groupingBy(Plan::test, LinkedHashMap::new, Collectors.toList()));
  }

  /** The programs of a test that is to be run, by name. They are not built yet. */
  Map<BuildName, Program> programs(TestPlan plan, String standard, Meter meter) {
    Map<BuildName, Program> programs = new LinkedHashMap<>();
    Variants.of(plan, standard, context.profile().performance(), tools.natives().flags())
        .forEach(
            (name, variant) ->
                programs.put(
                    name,
                    new Program(
                        variant,
                        toolchains.of(plan.test().language()),
                        judge,
                        meter,
                        context.suite())));
    return programs;
  }

  void build(Program program) {
    program.build(folders);
  }

  /** How a program was made. It must have been built. */
  Setup setup(Program program) {
    TestPlan plan = program.plan();
    Build build = program.built().orElseThrow();
    boolean java = plan.test().language() == Language.JAVA;
    List<String> tool =
        java
            ? build.program().orElseThrow().arguments().subList(0, 1)
            : build.compiler().command().arguments().stream()
                .takeWhile(word -> !word.startsWith("-") && !word.endsWith(plan.test().fileName()))
                .toList();
    List<String> flags =
        java
            ? Lists.concat(
                tools.java().javacFlags(),
                plan.options(),
                tools.java().jvmFlags(),
                plan.runOptions())
            : Lists.concat(tools.natives().flags(), plan.options(), tools.natives().linkFlags());
    return new Setup(
        machine,
        versions.computeIfAbsent(tool, Configuration::version),
        ShellWords.join(flags),
        program.instrument());
  }

  private static String version(List<String> tool) {
    Finished answer = Processes.run(Command.of(Lists.concat(tool, List.of("--version"))));
    return answer
        .text()
        .lines()
        .filter(line -> answer.succeeded() && !line.contains("Picked up "))
        .findFirst()
        .orElse(ShellWords.join(tool));
  }

  @Override
  public void close() {
    toolchains.close();
  }
}
