package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The user's choices for Java. All paths are absolute.
 *
 * @param jdk the home of the JDK to test under; null for the one that runs dgrun
 * @param processorPath searched for processors and plugins before the class path is
 * @param javacFlags for every compilation, before the test's own options
 * @param jvmFlags for every run, before the test's own options
 * @param useModulePath whether tests see the first module of the class path as a module
 * @param debugger what the one test of the run waits for
 */
public record JavaSettings(
    @Nullable Path jdk,
    List<Path> classPath,
    List<Path> processorPath,
    List<String> javacFlags,
    List<String> jvmFlags,
    boolean useModulePath,
    Optional<Debugger> debugger) {

  public static JavaSettings of(Settings settings) {
    Path base = settings.base().toAbsolutePath();
    return new JavaSettings(
        settings.path(Schema.JDK).map(Path::toAbsolutePath).orElse(null),
        entries(settings.find(Schema.CLASSPATH).orElse(""), base, "class path"),
        entries(settings.find(Schema.PROCESSOR_PATH).orElse(""), base, "processor path"),
        OptionPaths.ofRun(settings.words(Schema.JAVAC_FLAGS), base),
        OptionPaths.ofRun(settings.words(Schema.JVM_FLAGS), base),
        settings.isOn(Schema.USE_MODULE_PATH),
        Debugger.of(settings));
  }

  /** These settings with further flags, such as a variation's. */
  public JavaSettings plus(List<String> moreJavacFlags, List<String> moreJvmFlags) {
    return new JavaSettings(
        jdk,
        classPath,
        processorPath,
        Lists.concat(javacFlags, moreJavacFlags),
        Lists.concat(jvmFlags, moreJvmFlags),
        useModulePath,
        debugger);
  }

  /** As for the java command, an entry that ends in a star stands for a folder's jars. */
  private static List<Path> entries(String text, Path base, String what) {
    List<Path> entries = new ArrayList<>();
    for (String entry : text.split(File.pathSeparator, -1)) {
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
