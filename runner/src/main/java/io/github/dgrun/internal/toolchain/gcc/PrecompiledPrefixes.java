package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.GoldenFile;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.toolchain.Job;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.gcc.PrecompiledPrefix.Setting;
import io.github.dgrun.internal.toolchain.plan.Expectations;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import io.github.dgrun.internal.toolchain.plan.TestSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Plans the precompiled headers of a run, and orders the tests so that each header lives briefly.
 */
final class PrecompiledPrefixes {
  /**
   * A header is begun this many tests before the first that wants it, since a large one takes as
   * long as a dozen tests, and each further worker gets through more of them meanwhile.
   */
  private static final int LEAD = 12;

  private static final int LEAD_PER_WORKER = 4;

  /** A test can turn on any warning for itself, whatever its options. */
  static final Pattern ENABLES_WARNING = Pattern.compile("diagnostic\\s+(warning|error)");

  private final ToolchainContext context;
  private final Function<Language, Driver> drivers;

  /** By label, since a test that runs at several standards needs a header for each. */
  private final Map<String, PrecompiledPrefix> byTest = new ConcurrentHashMap<>();

  private final AtomicLong diskUse = new AtomicLong();

  PrecompiledPrefixes(ToolchainContext context, Function<Language, Driver> drivers) {
    this.context = context;
    this.drivers = drivers;
  }

  Optional<PrecompiledPrefix> of(TestPlan plan) {
    return Optional.ofNullable(byTest.get(plan.label()));
  }

  /** The tests that share a header run together, at the place of the most urgent of them. */
  List<Job> arrange(List<TestPlan> plans, int workers) {
    plan(plans);
    Map<Object, List<TestPlan>> runs = new LinkedHashMap<>();
    for (TestPlan plan : plans) {
      Object key = of(plan).<Object>map(header -> header).orElse(plan.label());
      runs.computeIfAbsent(key, unused -> new ArrayList<>()).add(plan);
    }
    int lead = workers == 1 ? 0 : LEAD + LEAD_PER_WORKER * (workers - 1);
    List<Job> jobs = new ArrayList<>();
    Queue<Job> tests = new ArrayDeque<>();
    runs.forEach(
        (key, members) -> {
          while (tests.size() > lead) {
            jobs.add(tests.remove());
          }
          if (key instanceof PrecompiledPrefix header) {
            jobs.add(new Job.Preparation(header::build));
          }
          members.forEach(plan -> tests.add(new Job.Test(plan)));
        });
    jobs.addAll(tests);
    return jobs;
  }

  private void plan(List<TestPlan> plans) {
    Map<Setting, PrefixTree<TestPlan>> trees = new LinkedHashMap<>();
    for (TestPlan plan : plans) {
      setting(plan)
          .ifPresent(
              setting ->
                  trees
                      .computeIfAbsent(setting, key -> new PrefixTree<>())
                      .add(plan, SourcePrefix.of(plan.test().path())));
    }
    HeaderSizes sizes =
        new HeaderSizes(
            trees.entrySet().stream()
                .flatMap(
                    tree ->
                        tree.getValue()
                            .candidates()
                            .map(line -> new HeaderSizes.Sample(tree.getKey(), line))),
            context.scratch());
    trees.forEach(
        (setting, tree) -> {
          for (PrefixTree.Group<TestPlan> group : tree.choose(lines -> sizes.of(setting, lines))) {
            PrecompiledPrefix header = new PrecompiledPrefix(context, setting, group, diskUse);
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
            && expected.prunes().isEmpty()
            && expected.excess() == Expect.PASS
            && expected.build() == Expect.PASS
            && expected.ending() != Expectations.Ending.ANYTHING_FAILS
            && expected.ending() != Expectations.Ending.ANYTHING_MAY_FAIL;
    // A lowered time limit may be a test of how long the compiler takes.
    boolean timed = plan.timeout().compareTo(context.profile().rules().timeout()) < 0;
    if (!quiet
        || timed
        || !plan.finalCode().isEmpty()
        || (plan.action() == Action.COMPILE && !expected.textChecks().isEmpty())
        || !plan.extraSources().isEmpty()
        || plan.action() == Action.PREPROCESS) {
      return Optional.empty();
    }
    Driver driver = drivers.apply(TestArguments.of(plan, context.profile().natives()).language());
    List<String> options = Option.LINK_ONLY.without(driver.ofTest(plan.options()));
    boolean fit =
        driver.isTransparent()
            && Option.PRECOMPILABLE.isAllOf(Lists.concat(driver.compilingFlags(), options))
            && !ENABLES_WARNING.matcher(TestSource.read(plan.test())).find();
    return fit ? Optional.of(new Setting(driver, options)) : Optional.empty();
  }
}
