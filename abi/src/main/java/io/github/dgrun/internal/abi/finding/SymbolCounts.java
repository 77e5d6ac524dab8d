package io.github.dgrun.internal.abi.finding;

/** The four figures of GCC's {@code abi_check}. A missing symbol is incompatible too. */
public record SymbolCounts(int added, int missing, int undesignated, int incompatible) {}
