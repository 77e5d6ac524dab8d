package io.github.dgrun.cli;

import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.support.Disk;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Loads the classes that a usual run needs, by running small suites in the current folder. The
 * launcher has the JVM list them, and makes an archive from which later runs start quickly.
 */
public final class Rehearsal {
  /** It takes javac through lambdas, generics, joined strings and an error message. */
  private static final String USUAL_JAVA =
      """
      // { dg-do compile }
      import java.util.*;
      class Usual {
        List<String> all(Set<Integer> set) { return set.stream().map(n -> "" + n).toList(); }
        int wrong() { return ""; } // { dg-error "incompatible" }
      }
      """;

  private Rehearsal() {}

  public static void main(String[] arguments) throws IOException {
    WarmUp.start();
    Disk.replace(Path.of("c", "runs.cc"), "// { dg-options -O0 }\nint main(void) { return 0; }\n");
    Disk.replace(Path.of("c", "fails.c"), "int a = b; // { dg-error \"b\" }\nint c = d;\n");
    Disk.replace(
        Path.of("java", "Runs.java"), "class Runs { public static void main(String[] a) {} }\n");
    Disk.replace(Path.of("java", "Usual.java"), USUAL_JAVA);
    // A missing compiler only makes the archive smaller.
    Main.run(Terminal.system(), "check", "--srcdir", "c", "--incremental");
    Main.run(Terminal.system(), "check", "--srcdir", "c", "runs.cc");
    Main.run(Terminal.system(), "check", "--srcdir", "java");
    Disk.replace(Path.of("tcl", "lib", "toy.exp"), "\n");
    Disk.replace(
        Path.of("tcl", "toy", "a.exp"),
        "if {[runtest_file_p $runtests a]} { pass [target_compile $srcdir/../c/fails.c a.s assembly {}] }\n");
    Disk.replace(Path.of("site.exp"), "set tool toy\n");
    Main.run(Terminal.system(), "runtest", "--srcdir", "tcl");
    pack("old.jar", kotlin.text.Regex.class, Setting.class, Settings.class, Setting.Kind.class);
    pack("new.jar", kotlin.text.Regex.class, Setting.class, Settings.class, Disk.class);
    Main.run(Terminal.system(), "check-abi", "--source", "--baseline=old.jar", "--library=new.jar");
    System.exit(0);
  }

  private static void pack(String jar, Class<?>... classes) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(Path.of(jar)))) {
      for (Class<?> type : classes) {
        String name = type.getName().replace('.', '/') + ".class";
        out.putNextEntry(new ZipEntry(name));
        try (InputStream in = type.getResourceAsStream("/" + name)) {
          in.transferTo(out);
        }
      }
    }
  }
}
