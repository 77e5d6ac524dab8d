package io.github.dgrun.internal.format.directives;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.engine.PassContext;
import io.github.dgrun.internal.engine.RunOptions;
import io.github.dgrun.internal.engine.SuiteFormat;
import io.github.dgrun.internal.engine.selection.Suite;
import io.github.dgrun.internal.format.directives.discovery.SuiteScanner;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.target.CompilerChoice;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.toolchain.Job;
import io.github.dgrun.internal.toolchain.Toolchain;
import io.github.dgrun.internal.toolchain.gcc.CoverageCounts;
import io.github.dgrun.internal.toolchain.javac.Debugger;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A suite whose tests are judged by their comments and a profile. */
public final class DirectiveFormat implements SuiteFormat {
  private final RunOptions options;
  private final Settings settings;
  private final SuiteSettings place;
  private final PassList passes;
  private final List<TestFile> selected;
  private final List<Variation> variations;
  private final String tools;
  private final BuildToolFiles toolFiles;
  private @Nullable Blessing blessing;

  public DirectiveFormat(RunOptions options) {
    this.options = options;
    settings = options.settings();
    place = SuiteSettings.of(settings);
    List<CompilerChoice> compilers = CompilerChoice.several(settings);
    tools =
        options.depth()
            + " "
            + ToolSettings.of(compilers.isEmpty() ? settings : compilers.get(0).narrow(settings))
            + (compilers.isEmpty() ? "" : compilers);
    passes = new PassList(place, options.targets(), compilers);
    Suite suite =
        SuiteScanner.scan(
            place.root(), passes.profile().layout(), place.output(), options.choice().selection());
    selected = options.choice().among(suite, options.account());
    Debugger.requireOneTest(settings, selected);
    variations = passes.variations(selected);
    passes.notices(selected).forEach(options.account());
    toolFiles = new BuildToolFiles(settings, selected);
  }

  @Override
  public String name() {
    return passes.profile().name();
  }

  @Override
  public Path root() {
    return place.root();
  }

  @Override
  public List<Pass> passes() {
    return variations.stream().map(Variation::pass).toList();
  }

  @Override
  public boolean hasDrivers() {
    return false;
  }

  @Override
  public Tests<Plan> find(PassContext context) {
    Variation variation = variations.get(passes().indexOf(context.pass()));
    if (blessing == null) {
      context.session().listen(toolFiles);
      blessing =
          new Blessing(
              variations, passes, other -> open(other, context), inner -> marking(inner, context));
    }
    TestBed bed = open(variation, context);
    try {
      return new PlannedTests(bed, context, blessing);
    } catch (RuntimeException e) {
      bed.close();
      throw e;
    }
  }

  private TestBed open(Variation variation, PassContext context) {
    return new TestBed(
        context
            .session()
            .context(
                Disk.uniqueName(),
                passes.profile(variation),
                place.root(),
                variation,
                options.shortcuts())
            .with(context.cache()),
        ToolSettings.of(settings, variation));
  }

  /** A known failure is not to be blessed. */
  private static Executor marking(Executor inner, PassContext context) {
    return plan -> {
      Execution execution = inner.execute(plan);
      return execution.with(context.markKnown().apply(execution.report()));
    };
  }

  @Override
  public void close() {
    if (blessing != null) {
      blessing.close();
    }
  }

  private final class PlannedTests implements Tests<Plan> {
    private final TestBed bed;
    private final PassContext context;
    private final Variation variation;
    private final List<Plan> plans;
    private final Executor executor;

    PlannedTests(TestBed bed, PassContext context, Blessing blessing) {
      this.bed = bed;
      this.context = context;
      variation = bed.context().variation();
      Planning planning = bed.planning(options.depth());
      plans = planning.plan(passes.tests(variation, selected), context.workers());
      toolFiles.add(plans, bed);
      toolFiles.write();
      Executor plain = bed.executor(context.kept());
      if (settings.isOn(Schema.BLESS)) {
        executor = blessing.around(marking(plain, context), bed, planning);
      } else if (options.shortcuts().incremental()) {
        executor = new ReusingExecutor(plain, bed, context, settings.isOn(Schema.WHY));
      } else {
        executor = plain;
      }
    }

    @Override
    public List<Plan> parts() {
      return plans;
    }

    @Override
    public List<TestFile> selected() {
      return selected;
    }

    @Override
    public String tools() {
      return tools;
    }

    @Override
    public String flags() {
      return variation.flags().toString();
    }

    @Override
    public Event.VariationStarted announce(int tests) {
      Language first =
          passes.tests(variation, selected).stream()
              .map(TestFile::language)
              .sorted()
              .findFirst()
              .orElseThrow();
      return new Event.VariationStarted(
          variation.name(), bed.target(first).triplet(), variation.board().isNative(), tests);
    }

    @Override
    public Intent intent(Plan plan) {
      if (plan instanceof Plan.Skipped skipped) {
        return new Intent("skip", skipped.reason());
      } else if (plan instanceof Plan.Invalid invalid) {
        String line = invalid.line().isPresent() ? "line " + invalid.line().getAsInt() + ": " : "";
        return new Intent("unresolved", line + invalid.cause());
      }
      return new Intent(((TestPlan) plan).action().word(), "");
    }

    /** An earlier failure waits for no preparation. */
    @Override
    public List<Runnable> arrange(List<Plan> parts, Consumer<Plan> attempt) {
      List<Job> jobs = new ArrayList<>();
      Map<Toolchain, List<TestPlan>> rest = new LinkedHashMap<>();
      for (TestPlan plan : withLongLimitsFirst(parts)) {
        if (context.history().failed(plan.testCase())) {
          jobs.add(new Job.Test(plan));
        } else {
          rest.computeIfAbsent(bed.toolchain(plan.test().language()), key -> new ArrayList<>())
              .add(plan);
        }
      }
      rest.forEach(
          (toolchain, own) -> jobs.addAll(toolchain.arrange(own, context.workers().count())));
      return jobs.stream()
          .<Runnable>map(
              job ->
                  job instanceof Job.Test test
                      ? () -> attempt.accept(test.plan())
                      : ((Job.Preparation) job).work())
          .toList();
    }

    /** With no past to go by, a raised time limit is the only hint of a long test. */
    private List<TestPlan> withLongLimitsFirst(List<Plan> parts) {
      return parts.stream()
          .map(TestPlan.class::cast)
          .sorted(
              Comparator.<TestPlan>comparingLong(plan -> context.history().millis(plan.testCase()))
                  .thenComparing(TestPlan::timeout)
                  .reversed())
          .toList();
    }

    @Override
    public TestReport execute(Plan plan) {
      return executor.execute(plan).report();
    }

    @Override
    public Optional<TestReport> recall(Plan plan) {
      return executor.recall((TestPlan) plan);
    }

    @Override
    public List<TestReport> finish() {
      if (settings.isOn(Schema.COVERAGE)) {
        CoverageCounts.keep(bed.context(), options.reports());
      }
      return List.of();
    }

    @Override
    public void close() {
      bed.close();
    }
  }
}
