package io.github.dgrun.internal.host;

import java.nio.file.Path;

/** A worker's folder and process id, which suites put into the names of their files. */
record Workplace(Path folder, String pid) {
  private static final String FOLDER = "\u0001folder\u0001";
  private static final String PID = "\u0001pid\u0001";

  /** The text as any worker would have it. */
  String general(String text) {
    return text.replace(folder.toString(), FOLDER)
        .replaceAll("(?<=[^\\d/])" + pid + "(?!\\d)", PID);
  }

  /** The reverse of {@link #general}. */
  String own(String text) {
    return text.replace(FOLDER, folder.toString()).replace(PID, pid);
  }
}
