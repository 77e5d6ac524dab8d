package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.TestPart;

/**
 * One stretch of a driver's work: what it does from offering a file or a block to its next offer. A
 * driver that comes back to a file, as for a second set of options, has several for it. Where a
 * suite is not split by file, a whole driver is one block, which is offered under its round's name.
 *
 * @param driver the driver's place in the catalogue
 * @param position its place among the driver's offers, or {@link #OUTSIDE}
 * @param offer the name by which the driver offers it
 */
public record HostedTest(TestCase testCase, int driver, int position, String offer, boolean isBlock)
    implements TestPart {
  /** For what a driver does outside its offers. */
  static final int OUTSIDE = -1;

  public TestFile file() {
    return testCase.file();
  }

  public String name() {
    return testCase.name();
  }

  boolean isOffered() {
    return position != OUTSIDE;
  }
}
