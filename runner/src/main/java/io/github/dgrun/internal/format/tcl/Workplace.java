package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.action.Renaming;
import java.nio.file.Path;

/** A worker's folder and process id, which suites put into the names of their files. */
record Workplace(Path folder, String pid) implements Renaming {
  private static final String PID = "\u0001";

  @Override
  public String general(String text) {
    // Only in the name of a file of this folder, since a small id may be the 17 of c++17.
    String name = "((?:^|[\\s']|\\./|" + FOLDER + "/)[\\w+=.-]*?)" + pid + "(?=\\.[A-Za-z])";
    return text.contains(pid) ? text.replaceAll(name, "$1" + PID) : text;
  }

  @Override
  public String own(String text) {
    return text.replace(PID, pid);
  }
}
