package io.github.dgrun.internal.abi.finding;

import io.github.dgrun.internal.support.Lists;
import java.util.List;
import java.util.Optional;

/**
 * A library held against its baseline.
 *
 * @param checked how many of the baseline's symbols, or classes and members, were looked for
 * @param counts present for native libraries
 */
public record Comparison(
    List<AbiFinding> findings, int checked, Optional<SymbolCounts> counts, List<Gap> gaps) {
  public Comparison and(List<AbiFinding> moreFindings, List<Gap> moreGaps) {
    return new Comparison(
        Lists.concat(findings, moreFindings), checked, counts, Lists.concat(gaps, moreGaps));
  }

  public Comparison without(Gap gap) {
    return and(List.of(), List.of(gap));
  }
}
