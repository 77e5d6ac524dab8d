package io.github.dgrun.internal.format.tcl;

import java.util.List;

/**
 * A driver, with the patterns that follow its name on runtest's command line.
 *
 * @param name its path inside the suite
 * @param patterns none means all of its tests
 */
public record DriverCall(String name, List<String> patterns) {
  public String folder() {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }

  public String fileName() {
    return name.substring(folder().length());
  }
}
