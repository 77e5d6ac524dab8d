package io.github.dgrun.internal.format.directives;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.engine.KeptFolders;
import io.github.dgrun.internal.engine.PassContext;
import io.github.dgrun.internal.engine.RunOptions;
import io.github.dgrun.internal.engine.Session;
import io.github.dgrun.internal.engine.SuiteFormat;
import io.github.dgrun.internal.engine.selection.Suite;
import io.github.dgrun.internal.format.directives.bless.Blesser;
import io.github.dgrun.internal.format.directives.bless.SharedFiles;
import io.github.dgrun.internal.format.directives.discovery.SuiteScanner;
import io.github.dgrun.internal.model.Demand;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.platform.Platform;
import io.github.dgrun.internal.target.CompilerChoice;
import io.github.dgrun.internal.target.Triplets;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.toolchain.Toolchain;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.gcc.CoverageCounts;
import io.github.dgrun.internal.toolchain.javac.Debugger;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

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
  private final SharedFiles blessed = new SharedFiles();

  /** While one compiler's pass is blessed, those of the later compilers are at hand too. */
  private final Map<Variation, TestBed> laterBeds = new HashMap<>();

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
    if (variation.equals(variations.get(0))) {
      context.session().listen(toolFiles);
    }
    TestBed bed = open(variation, context);
    try {
      return new PlannedTests(bed, context);
    } catch (RuntimeException e) {
      bed.close();
      throw e;
    }
  }

  private TestBed open(Variation variation, PassContext context) {
    Session session = context.session();
    return new TestBed(
        new ToolchainContext(
            passes.profile(variation),
            place.root(),
            variation,
            session.scratch().resolve(Disk.uniqueName()),
            options.shortcuts(),
            context.cache(),
            session::post),
        ToolSettings.of(settings, variation));
  }

  private Blesser.Pass blessing(
      TestBed bed, Planning planning, Executor inner, PassContext context) {
    // A known failure is not to be blessed.
    Executor marking =
        plan -> {
          Execution execution = inner.execute(plan);
          return execution.with(context.markKnown().apply(execution.report()));
        };
    Variation variation = bed.context().variation();
    return new Blesser.Pass(
        bed, planning, marking, test -> !passes.tests(variation, List.of(test)).isEmpty());
  }

  @Override
  public void close() {
    laterBeds.values().forEach(TestBed::close);
  }

  private final class PlannedTests implements Tests<Plan> {
    private final TestBed bed;
    private final PassContext context;
    private final Variation variation;
    private final List<Plan> plans;
    private final Executor executor;
    private final TestReuse reuse;

    PlannedTests(TestBed bed, PassContext context) {
      this.bed = bed;
      this.context = context;
      variation = bed.context().variation();
      Planning planning = bed.planning(options.depth());
      plans = planning.plan(passes.tests(variation, selected), context.workers());
      toolFiles.add(plans, bed);
      toolFiles.write();
      reuse = new TestReuse(bed, context, settings.isOn(Schema.WHY));
      Executor plain = new StagedExecutor(bed, context.kept(), context.history()::failed);
      if (settings.isOn(Schema.BLESS)) {
        List<Blesser.Pass> all = new ArrayList<>(List.of(blessing(bed, planning, plain, context)));
        for (Variation later :
            variations.subList(variations.indexOf(variation) + 1, variations.size())) {
          TestBed other = laterBeds.computeIfAbsent(later, key -> open(key, context));
          all.add(
              blessing(
                  other,
                  other.planning(options.depth()),
                  other.executor(KeptFolders.NONE),
                  context));
        }
        Executor blesser = new Blesser(all, blessed);
        executor = plan -> (planning.isOfDialect(plan.test()) ? plain : blesser).execute(plan);
        if (selected.stream().anyMatch(planning::isOfDialect)) {
          bed.context().warn("tests that are written for another tool are run, but not blessed");
        }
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
      boolean foreign = bed.context().profile().layout().foreign().isPresent();
      String triplet =
          (foreign
                  ? plans.stream().filter(TestPlan.class::isInstance).map(Plan::test)
                  : passes.tests(variation, selected).stream())
              .map(TestFile::language)
              .min(Comparator.naturalOrder())
              .map(first -> bed.target(first).triplet())
              .orElseGet(() -> Triplets.canonical(Platform.hostName()));
      return new Event.VariationStarted(
          variation.name(), triplet, variation.board().isNative(), tests);
    }

    @Override
    public Intent intent(Plan plan) {
      if (plan instanceof Plan.Skipped skipped) {
        return new Intent("skip", skipped.reason());
      } else if (plan instanceof Plan.Invalid invalid) {
        String line = invalid.line().isPresent() ? "line " + invalid.line().getAsInt() + ": " : "";
        return new Intent("unresolved", line + invalid.cause());
      }
      return new Intent(plan instanceof TestPlan test ? test.action().word() : "run", "");
    }

    /** An earlier failure waits for no preparation. */
    @Override
    public List<Runnable> arrange(List<Plan> parts, Consumer<Plan> attempt) {
      List<Runnable> jobs = new ArrayList<>();
      Map<Toolchain, List<TestPlan>> rest = new LinkedHashMap<>();
      // With no past to go by, a raised time limit is the only hint of a long test.
      Comparator<Plan> byLength =
          Comparator.<Plan>comparingLong(plan -> context.history().millis(plan.testCase()))
              .thenComparing(Plan::timeout);
      for (Plan part : parts.stream().sorted(byLength.reversed()).toList()) {
        if (!(part instanceof TestPlan plan) || context.history().failed(part.testCase())) {
          jobs.add(() -> attempt.accept(part));
        } else {
          rest.computeIfAbsent(bed.toolchain(plan.test().language()), key -> new ArrayList<>())
              .add(plan);
        }
      }
      int workers = context.workers().count();
      rest.forEach((toolchain, own) -> jobs.addAll(toolchain.arrange(own, workers, attempt)));
      return jobs;
    }

    /** Blessing tries all the parts of a file at once. */
    @Override
    public Demand demand(Plan plan) {
      Stream<Plan> tried =
          settings.isOn(Schema.BLESS)
              ? plans.stream().filter(other -> other.test().equals(plan.test()))
              : Stream.of(plan);
      return tried.map(Plan::demand).reduce(Demand.NONE, Demand::and);
    }

    @Override
    public TestReport execute(Plan plan) {
      Execution execution = executor.execute(plan);
      reuse.keep(plan, execution);
      return execution.report();
    }

    @Override
    public Optional<TestReport> recall(Plan plan) {
      return reuse.recall(plan);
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
