package io.github.dgrun.internal.format.directives.dialect;

import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.toolchain.plan.Plan;
import java.util.List;

/** One family of comments. Many threads use it at once. */
public interface Dialect {

  /** The tests that a file without directives describes; none if it does not speak this dialect. */
  List<Reading> read(TestCase file, String source);

  /**
   * A test as its comments have it. Either method throws a {@code BadTestException} for a mistake.
   */
  interface Reading {

    TestCase testCase();

    /** Looks for the mistakes that show without asking any tool. */
    void check();

    Plan plan(Tools tools, Depth depth);
  }
}
