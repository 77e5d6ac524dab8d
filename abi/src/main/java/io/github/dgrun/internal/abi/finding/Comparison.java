package io.github.dgrun.internal.abi.finding;

import java.util.List;
import java.util.Optional;

/**
 * A library held against its baseline.
 *
 * @param checked how many of the baseline's symbols, or classes and members, were looked for
 * @param counts present for native libraries
 */
public record Comparison(List<AbiFinding> findings, int checked, Optional<SymbolCounts> counts) {}
