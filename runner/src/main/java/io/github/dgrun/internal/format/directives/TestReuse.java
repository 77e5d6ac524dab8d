package io.github.dgrun.internal.format.directives;

import io.github.dgrun.internal.action.KeptResults;
import io.github.dgrun.internal.engine.Faults;
import io.github.dgrun.internal.engine.PassContext;
import io.github.dgrun.internal.engine.ResultCache;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.toolchain.plan.JavaWork;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.ScriptPlan;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Lets the {@link ResultCache} keep and recall the tests that directives describe. */
final class TestReuse {
  private final TestBed bed;
  private final ResultCache results;
  private final Map<Path, String> dataFiles = new ConcurrentHashMap<>();
  private final Map<TestCase, KeptResults.Key> keys = new ConcurrentHashMap<>();

  TestReuse(TestBed bed, PassContext context, boolean explains) {
    this.bed = bed;
    results = new ResultCache(bed.context().actions(), context, explains);
  }

  Optional<TestReport> recall(Plan plan) {
    Optional<KeptResults.Key> key =
        Faults.contain(plan.testCase(), () -> Optional.of(key(plan)), invalid -> Optional.empty());
    Optional<TestReport> report = key.flatMap(found -> results.recall(plan.testCase(), found));
    key.filter(any -> report.isEmpty()).ifPresent(found -> keys.put(plan.testCase(), found));
    return report;
  }

  void keep(Plan plan, Execution execution) {
    KeptResults.Key key = keys.get(plan.testCase());
    if (key != null) {
      execution.account().add(bed.context().actions().reading(filesRead(plan)));
      String label = plan instanceof TestPlan test ? test.label() : plan.testCase().label();
      results.tried(label, key, execution.report(), execution.account());
    }
  }

  /** Those that dgrun itself reads, which no tracer sees. */
  private List<Path> filesRead(Plan plan) {
    return plan instanceof ScriptPlan script
        ? script.inputs()
        : Lists.concat(List.of(plan.test().path()), bed.folders.files((TestPlan) plan).values());
  }

  private KeptResults.Key key(Plan plan) {
    Map<String, String> shared = new HashMap<>();
    shared.put("the profile", bed.context().profile().text());
    shared.put("the board", bed.context().variation().toString());
    String tools = "";
    if (plan instanceof TestPlan test) {
      tools = bed.toolchain(plan.test().language()).identity(test);
      for (Map.Entry<String, Path> data : bed.folders.files(test).entrySet()) {
        shared.put(
            "the data file " + data.getKey(),
            dataFiles.computeIfAbsent(data.getValue(), bed.context().actions()::state));
      }
    } else if (((ScriptPlan) plan).steps().get(0).work() instanceof JavaWork java) {
      tools = bed.javaSteps().identity(java.setting());
    }
    return new KeptResults.Key(
        plan.testCase().toString(),
        Map.of("its directives", plan.toString(), "the compiler or its flags", tools),
        shared);
  }
}
