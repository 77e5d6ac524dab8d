package io.github.dgrun.internal.abi.elf;

import io.github.dgrun.internal.abi.finding.BaselineText;

/** Lets the fuzzer reach the parser. */
public final class SymbolLists {
  private SymbolLists() {}

  public static void parse(BaselineText text) {
    SymbolList.parse(text);
  }
}
