package io.github.dgrun.internal.abi.jar;

import io.github.dgrun.internal.abi.finding.BaselineText;

/** Lets the fuzzer reach the parser. */
public final class ApiTexts {
  private ApiTexts() {}

  public static void parse(BaselineText text) {
    ApiTextReader.parse(text);
  }
}
