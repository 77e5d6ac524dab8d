package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.GoldenFile;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.plan.Expectations;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import io.github.dgrun.internal.toolchain.plan.TestSource;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Plans the precompiled headers of a pass, and orders the tests so that those of one header run
 * together.
 */
final class PrecompiledPrefixes {
  /**
   * A header is begun this many tests before the first that wants it, since a large one takes as
   * long as a dozen tests, and each further worker gets through more of them meanwhile.
   */
  private static final int LEAD = 12;

  private static final int LEAD_PER_WORKER = 4;

  /** What a header can be shared under: a compiler, and the options that matter to it. */
  record Setting(CompilerDriver driver, List<String> options) {}

  /** A header that is worth making. */
  private record Planned(Setting setting, List<PrefixLine> lines, int tests) {}

  private final ToolchainContext context;
  private final Function<Language, CompilerDriver> drivers;

  /** By label, since a test that runs at several standards needs a header for each. */
  private final Map<String, Planned> byTest = new ConcurrentHashMap<>();

  private final PrefixHeaders headers;

  PrecompiledPrefixes(ToolchainContext context, Function<Language, CompilerDriver> drivers) {
    this.context = context;
    this.drivers = drivers;
    headers = new PrefixHeaders(context.scratch(), context.actions(), context.events());
  }

  /** The flags that give the test its header, if that is ready. */
  Optional<List<String>> flags(TestPlan plan, Path folder) {
    return Optional.ofNullable(byTest.get(plan.label()))
        .flatMap(header -> headers.flags(header, plan.test().path(), folder));
  }

  /** The tests that share a header run together, at the place of the most urgent of them. */
  List<Runnable> arrange(List<TestPlan> plans, int workers, Consumer<Plan> attempt) {
    plan(plans);
    Map<Object, List<TestPlan>> runs = new LinkedHashMap<>();
    for (TestPlan plan : plans) {
      Object key = Objects.requireNonNullElse(byTest.get(plan.label()), plan.label());
      runs.computeIfAbsent(key, unused -> new ArrayList<>()).add(plan);
    }
    int lead = workers == 1 ? 0 : LEAD + LEAD_PER_WORKER * (workers - 1);
    List<Runnable> jobs = new ArrayList<>();
    Queue<Runnable> tests = new ArrayDeque<>();
    runs.forEach(
        (key, members) -> {
          while (tests.size() > lead) {
            jobs.add(tests.remove());
          }
          if (key instanceof Planned header) {
            jobs.add(() -> make(header));
          }
          members.forEach(plan -> tests.add(() -> attempt.accept(plan)));
        });
    jobs.addAll(tests);
    return jobs;
  }

  /** Makes the longest safe part of the prefix. If there is none, its tests are built plainly. */
  private void make(Planned header) {
    CompilerDriver driver = header.setting().driver();
    Command compiler = driver.command(header.setting().options(), context.scratch());
    String remark = " for " + Text.count(header.tests(), "test");
    for (List<PrefixLine> lines : PrefixLine.starts(header.lines())) {
      var recipe =
          new PrefixHeaders.Recipe(compiler, driver.language(), driver.compiler().family(), lines);
      if (headers.makeIfSafe(header, recipe, remark)) {
        return;
      }
    }
  }

  private void plan(List<TestPlan> plans) {
    Map<Setting, PrefixTree<TestPlan>> trees = new LinkedHashMap<>();
    for (TestPlan plan : plans) {
      setting(plan)
          .map(setting -> trees.computeIfAbsent(setting, key -> new PrefixTree<>()))
          .ifPresent(tree -> tree.add(plan, SourcePrefix.of(plan.test().path())));
    }
    List<HeaderSizes.Sample> samples = new ArrayList<>();
    trees.forEach(
        (setting, tree) ->
            tree.candidates().forEach(line -> samples.add(new HeaderSizes.Sample(setting, line))));
    HeaderSizes sizes = new HeaderSizes(samples.stream(), context.scratch());
    trees.forEach(
        (setting, tree) -> {
          for (PrefixTree.Group<TestPlan> group : tree.choose(lines -> sizes.of(setting, lines))) {
            Planned header = new Planned(setting, group.lines(), group.members().size());
            group.members().forEach(plan -> byTest.put(plan.label(), header));
          }
        });
  }

  /** The setting in which a test may take a precompiled header, if it may at all. */
  private Optional<Setting> setting(TestPlan plan) {
    Expectations expected = plan.expected();
    boolean quiet =
        expected.messages().isEmpty()
            && expected.golden(GoldenFile.Kind.DIAGNOSTICS).isEmpty()
            && (expected.prunes().isEmpty() || expected.prunes().equals(Expectations.ANY_MESSAGE))
            && plan.tolerance().expect() == Expect.PASS
            && expected.excess() == Expect.PASS
            && expected.build() == Expect.PASS
            && expected.ending() != Expectations.Ending.ANYTHING_FAILS
            && expected.ending() != Expectations.Ending.ANYTHING_MAY_FAIL;
    // A lowered time limit may be a test of how long the compiler takes.
    boolean timed = plan.timeout().compareTo(context.rules().timeout()) < 0;
    if (!quiet
        || timed
        || !plan.finalCode().isEmpty()
        || (plan.action() == Action.COMPILE && !expected.textChecks().isEmpty())
        || !plan.extraSources().isEmpty()
        || plan.caseLines().isPresent()
        || plan.action() == Action.PREPROCESS) {
      return Optional.empty();
    }
    CompilerDriver driver = TestArguments.of(plan, context, drivers).driver();
    List<String> options = Option.LINK_ONLY.without(driver.ofTest(plan.options()));
    boolean fit =
        driver.isTransparent()
            && Option.PRECOMPILABLE.isAllOf(Lists.concat(driver.compilingFlags(), options))
            && !PrefixHeaders.ENABLES_WARNING.matcher(TestSource.read(plan.test())).find();
    return fit ? Optional.of(new Setting(driver, options)) : Optional.empty();
  }
}
