package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.Lists;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Rewrites the results of a test that is known to fail, in whichever of its checks. */
final class WholeFailure {

  private WholeFailure() {}

  /** With a doubt, the failure may be the set-up's, and is not excused. */
  static List<Result> expected(List<Result> results, Optional<String> doubt) {
    Optional<Result> failed =
        results.stream().filter(result -> result.verdict() == Verdict.FAIL).findFirst();
    if (failed.isPresent()) {
      Result first = failed.get();
      Result last =
          doubt.isEmpty()
              ? new Result(Verdict.XFAIL, first.name(), first.reason())
              : new Result(
                  Verdict.UNRESOLVED,
                  first.name(),
                  new Reason.NotJudged(OptionalInt.empty(), ResultList.notSurelyOwn(doubt.get())));
      return Lists.concat(results.subList(0, results.indexOf(first)), List.of(last));
    } else if (results.isEmpty()
        || results.stream().anyMatch(one -> one.verdict() != Verdict.PASS)) {
      return results;
    }
    Result last = results.get(results.size() - 1);
    return Lists.concat(
        results.subList(0, results.size() - 1),
        List.of(new Result(Verdict.XPASS, last.name(), last.reason())));
  }
}
