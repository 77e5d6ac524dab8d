package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.action.Account;
import io.github.dgrun.internal.action.Actions;
import io.github.dgrun.internal.action.KeptResults;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.Lists;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** For {@code --incremental}: keeps green results, and recalls those whose inputs are unchanged. */
public final class ResultCache {
  private final KeptResults kept;
  private final PassContext context;
  private final boolean explains;

  /** A pass on a retry says nothing of the next run. */
  private final Set<String> failed = ConcurrentHashMap.newKeySet();

  /** Why each test was not reused, until it has run. */
  private final Map<String, String> reasons = new ConcurrentHashMap<>();

  /** With {@code explains}, it says why each test that runs could not be reused. */
  public ResultCache(Actions actions, PassContext context, boolean explains) {
    kept = actions.results();
    this.context = context;
    this.explains = explains;
  }

  public Optional<TestReport> recall(TestCase test, KeptResults.Key key) {
    KeptResults.Recalled found =
        context.history().failed(test)
            ? KeptResults.Recalled.not("it failed last time")
            : kept.recall(key);
    if (found.rows().isEmpty()) {
      reasons.put(key.name(), found.reason());
    }
    return found
        .rows()
        .map(rows -> TestReport.reused(test, rows.stream().map(ResultCache::result).toList()));
  }

  /** Takes one try at a test, with the account of its actions. */
  public void tried(String label, KeptResults.Key key, TestReport report, Account account) {
    if (!report.results().stream().allMatch(ResultCache::canBeKept)
        || report.failed()
        || report.isFlaky()) {
      failed.add(key.name());
    } else if (!failed.contains(key.name())) {
      account.passed();
      kept.keep(key, account.inputs(), report.results().stream().map(ResultCache::row).toList());
    }
    String reason = reasons.remove(key.name());
    if (explains && reason != null) {
      String stages = String.join(", ", account.replayed());
      String why = account.inputs().obstacle().orElse(reason);
      String reused = stages.isEmpty() ? "" : " (reused: " + stages + ")";
      context.session().post(Event.info(label + ": " + why + reused));
    }
  }

  private static boolean canBeKept(Result result) {
    return !result.verdict().isUnexpected() && !(result.reason() instanceof Reason.NotJudged);
  }

  private static List<String> row(Result result) {
    return Lists.concat(
        List.of(result.verdict().name(), result.name()),
        result.reason() instanceof Reason.Skipped skipped ? List.of(skipped.why()) : List.of());
  }

  private static Result result(List<String> row) {
    Verdict verdict = Verdict.valueOf(row.get(0));
    Reason ran =
        verdict == Verdict.PASS ? new Reason.Held() : new Reason.Stated("as in an earlier run");
    return new Result(verdict, row.get(1), row.size() > 2 ? new Reason.Skipped(row.get(2)) : ran);
  }
}
