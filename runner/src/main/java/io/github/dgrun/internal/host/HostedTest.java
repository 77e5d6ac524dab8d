package io.github.dgrun.internal.host;

import io.github.dgrun.internal.model.TestFile;

/**
 * A piece of work that a driver offers: a file, or a block that must run in one piece.
 *
 * @param offer the name by which the driver offers it
 * @param visits how many times the driver comes back to it, as for a second set of options; 0 for
 *     what a driver does outside its tests
 */
public record HostedTest(TestFile file, String offer, boolean isBlock, int visits) {
  public String name() {
    return file.name();
  }
}
