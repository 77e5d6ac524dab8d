package io.github.dgrun.internal.toolchain.javac;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;

/** Sorts a permutation's flags into javac's and the JVM's. */
public final class JavaPermutation {
  /** Both take these, and code compiled with one needs it to run. */
  private static final Set<String> SHARED =
      Set.of(
          "--enable-preview", "--add-modules", "--add-exports", "--add-reads", "--limit-modules");

  private JavaPermutation() {}

  /** The settings with these flags. Whatever javac does not know is the JVM's. */
  public static JavaSettings apply(JavaSettings settings, List<String> given, Path base) {
    if (given.isEmpty()) {
      return settings;
    }
    List<String> flags = OptionPaths.ofRun(given, base);
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    List<String> javac = new ArrayList<>();
    List<String> jvm = new ArrayList<>();
    for (int at = 0; at < flags.size(); ) {
      String flag = flags.get(at);
      String name = flag.startsWith("--") ? flag.split("=", 2)[0] : flag;
      // javac knows --add-opens only to warn that it has no effect there.
      int values =
          compiler == null || name.equals("--add-opens") ? -1 : compiler.isSupportedOption(name);
      int end = Math.min(flags.size(), at + 1 + (values > 0 && name.equals(flag) ? values : 0));
      if (values >= 0) {
        javac.addAll(flags.subList(at, end));
      }
      if (values < 0 || SHARED.contains(name)) {
        jvm.addAll(flags.subList(at, end));
      }
      at = end;
    }
    return settings.plus(javac, jvm);
  }
}
