package io.github.dgrun.internal.toolchain.plan;

import io.github.dgrun.internal.model.Scan;
import java.util.List;

/** What the test's {@code dg-final} directives come to. */
public sealed interface FinalCode {
  /** Nothing but scans, which need no Tcl. */
  record Scans(List<Scan> scans) implements FinalCode {}

  /** Code for {@code tclsh}, which starts at this line of the test. */
  record Tcl(String code, int line) implements FinalCode {}

  default boolean isEmpty() {
    return this instanceof Scans scans && scans.scans().isEmpty();
  }
}
