package io.github.dgrun.internal.host;

import java.nio.file.Path;

/** A worker's folder and process id, which suites put into the names of their files. */
record Workplace(Path folder, String pid) {
  private static final String FOLDER = "\u0001folder\u0001";
  private static final String PID = "\u0001pid\u0001";

  /** The text as any worker would have it. */
  String general(String text) {
    // Only in the name of a file of this folder, since a small id may be the 17 of c++17.
    String name = "((?:^|[\\s']|\\./|" + FOLDER + "/)[\\w+=.-]*?)" + pid + "(?=\\.[A-Za-z])";
    return text.replace(folder.toString(), FOLDER).replaceAll(name, "$1" + PID);
  }

  /** The reverse of {@link #general}. */
  String own(String text) {
    return text.replace(FOLDER, folder.toString()).replace(PID, pid);
  }
}
