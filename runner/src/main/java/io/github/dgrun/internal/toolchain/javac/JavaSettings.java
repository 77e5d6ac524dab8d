package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.base.ShellWords;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The user's choices for Java. All paths are absolute.
 *
 * @param jdk the home of the JDK to test under; null for the one that runs dgrun
 * @param processorPath searched for processors and plugins before the class path is
 * @param javacFlags for every compilation, before the test's own options
 * @param jvmFlags for every run, before the test's own options
 */
public record JavaSettings(
    @Nullable Path jdk,
    List<Path> classPath,
    List<Path> processorPath,
    List<String> javacFlags,
    List<String> jvmFlags) {
  public static final JavaSettings DEFAULT =
      new JavaSettings(null, List.of(), List.of(), List.of(), List.of());

  /** From strings as a user writes them in the current folder. */
  public static JavaSettings parse(
      @Nullable Path jdk,
      @Nullable String classPath,
      @Nullable String processorPath,
      @Nullable String javacFlags,
      @Nullable String jvmFlags) {
    return parse(Path.of(""), jdk, classPath, processorPath, javacFlags, jvmFlags);
  }

  /** From strings as a user writes them, with relative paths that start from {@code base}. */
  public static JavaSettings parse(
      Path base,
      @Nullable Path jdk,
      @Nullable String classPath,
      @Nullable String processorPath,
      @Nullable String javacFlags,
      @Nullable String jvmFlags) {
    Path start = base.toAbsolutePath();
    return new JavaSettings(
        jdk == null ? null : start.resolve(jdk),
        entries(classPath, start, "class path"),
        entries(processorPath, start, "processor path"),
        OptionPaths.ofRun(ShellWords.splitSetting(javacFlags), start),
        OptionPaths.ofRun(ShellWords.splitSetting(jvmFlags), start));
  }

  /** These settings with further flags, such as a variation's. */
  public JavaSettings plus(List<String> moreJavacFlags, List<String> moreJvmFlags) {
    return new JavaSettings(
        jdk,
        classPath,
        processorPath,
        Lists.concat(javacFlags, moreJavacFlags),
        Lists.concat(jvmFlags, moreJvmFlags));
  }

  /** As for the java command, an entry that ends in a star stands for a folder's jars. */
  private static List<Path> entries(@Nullable String text, Path base, String what) {
    List<Path> entries = new ArrayList<>();
    for (String entry : text == null ? new String[0] : text.split(File.pathSeparator, -1)) {
      boolean allJars = ClassPaths.isWildcard(entry);
      try {
        Path path = base.resolve(entry.substring(0, entry.length() - (allJars ? 1 : 0)));
        if (allJars) {
          entries.addAll(ClassPaths.jarsIn(path));
        } else if (!entry.isEmpty()) {
          entries.add(path);
        }
      } catch (IOException | InvalidPathException e) {
        throw new CannotRunException("cannot read " + entry + " of the " + what + ": " + e, e);
      }
    }
    return List.copyOf(entries);
  }
}
