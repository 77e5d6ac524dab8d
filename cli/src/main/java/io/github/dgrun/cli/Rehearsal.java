package io.github.dgrun.cli;

import io.github.dgrun.internal.support.Disk;
import java.nio.file.Path;

/**
 * Loads the classes that a usual run needs, by running small suites in the current folder. The
 * launcher has the JVM list them, and makes an archive from which later runs start quickly.
 */
public final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] arguments) {
    Main.warmUp();
    Disk.replace(Path.of("c", "runs.cc"), "// { dg-options -O0 }\nint main(void) { return 0; }\n");
    Disk.replace(Path.of("c", "fails.c"), "int a = b; // { dg-error \"b\" }\nint c = d;\n");
    Disk.replace(
        Path.of("java", "Runs.java"), "class Runs { public static void main(String[] a) {} }\n");
    // A missing compiler only makes the archive smaller.
    Main.run(Terminal.system(), "check", "--srcdir", "c", "--incremental");
    Main.run(Terminal.system(), "check", "--srcdir", "c", "runs.cc");
    Main.run(Terminal.system(), "check", "--srcdir", "java");
    System.exit(0);
  }
}
