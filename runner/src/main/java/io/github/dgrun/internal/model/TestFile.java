package io.github.dgrun.internal.model;

import java.nio.file.Path;

/**
 * One test.
 *
 * @param name its path inside the suite, with forward slashes
 * @param driver the path inside the suite of the Tcl that runs it; empty if a profile does
 */
public record TestFile(String name, Path path, Kind kind, String driver) {
  /** After a driver's name: for what it reports between its tests only when they run. */
  public static final String AFTERWARDS = ":afterwards";

  /** After the last driver's name: for what the suite reports as it is loaded, and as it ends. */
  public static final String OUTSIDE = ":outside";

  public TestFile(String name, Path path, Kind kind) {
    this(name, path, kind, "");
  }

  /** Which of the three lists a test is in. */
  public enum Kind {
    NORMAL("test", "check"),
    INTERACTIVE("interactive test", "check"),
    PERFORMANCE("performance test", "check-performance");

    private final String noun;
    private final String command;

    Kind(String noun, String command) {
      this.noun = noun;
      this.command = command;
    }

    public String noun() {
      return noun;
    }

    /** The goal that runs tests of this kind. */
    public String command() {
      return command;
    }
  }

  /** Whether it stands for results that a suite gave outside its tests, as any shard may. */
  public boolean isUnplanned() {
    return name.equals(driver + AFTERWARDS) || name.equals(driver + OUTSIDE);
  }

  public Language language() {
    return Language.of(name);
  }

  public String fileName() {
    return name.substring(name.lastIndexOf('/') + 1);
  }

  /** The root of its suite. */
  public Path suite() {
    return path.resolveSibling("../".repeat(Path.of(name).getNameCount() - 1)).normalize();
  }

  /** The file's name without its ending. */
  public String stem() {
    String file = fileName();
    return file.contains(".") ? file.substring(0, file.lastIndexOf('.')) : file;
  }

  /** The file that an interactive test reads. */
  public Path inputFile() {
    return path.resolveSibling(stem() + ".in");
  }
}
