package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.cache.Cache;
import java.util.function.UnaryOperator;

/**
 * What the engine lends a format for one pass.
 *
 * @param markKnown notes the known failures in a try's report
 */
public record PassContext(
    Pass pass,
    Workers workers,
    Cache cache,
    History history,
    KeptFolders kept,
    UnaryOperator<TestReport> markKnown) {

  public Session session() {
    return workers.session();
  }
}
