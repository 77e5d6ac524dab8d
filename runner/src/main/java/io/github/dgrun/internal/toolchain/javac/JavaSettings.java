package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.profile.JavaRules;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * The user's choices for Java. All paths are absolute.
 *
 * @param base the project's folder, which tests get as {@code basedir}
 * @param jdk the home of the JDK to test under; null for the one that runs dgrun
 * @param processorPath searched for processors and plugins before the class path is
 * @param javacFlags for every compilation, before the test's own options
 * @param jvmFlags for every run, before the test's own options
 * @param useModulePath whether tests see the first module of the class path as a module
 * @param debugger what the one test of the run waits for
 */
public record JavaSettings(
    Path base,
    @Nullable Path jdk,
    List<Path> classPath,
    List<Path> processorPath,
    List<String> javacFlags,
    List<String> jvmFlags,
    boolean useModulePath,
    Optional<Debugger> debugger) {

  /** Both javac and the JVM take these, and code compiled with one needs it to run. */
  private static final Set<String> SHARED =
      Set.of(
          "--enable-preview", "--add-modules", "--add-exports", "--add-reads", "--limit-modules");

  public static JavaSettings of(Settings settings) {
    Path base = settings.base().toAbsolutePath();
    return new JavaSettings(
        base,
        settings.path(Schema.JDK).map(Path::toAbsolutePath).orElse(null),
        entries(settings.find(Schema.CLASSPATH).orElse(""), base, "class path"),
        entries(settings.find(Schema.PROCESSOR_PATH).orElse(""), base, "processor path"),
        OptionPaths.ofRun(settings.words(Schema.JAVAC_FLAGS), base),
        OptionPaths.ofRun(settings.words(Schema.JVM_FLAGS), base),
        settings.isOn(Schema.USE_MODULE_PATH),
        Debugger.of(settings));
  }

  /** With the profile's flags before the user's, so that those win. */
  JavaSettings after(ToolchainContext context) {
    JavaRules rules = context.profile().java();
    UnaryOperator<List<String>> ofProfile =
        flags -> OptionPaths.ofRun(context.expand(flags), context.suite());
    return withFlags(
        Lists.concat(ofProfile.apply(rules.javacFlags()), javacFlags),
        Lists.concat(ofProfile.apply(rules.jvmFlags()), jvmFlags));
  }

  /** Java ignores a missing entry, and then every test that must not compile would pass. */
  void requireLibraries() {
    for (Path entry : Lists.concat(classPath, processorPath)) {
      if (!Files.exists(entry)) {
        throw new CannotRunException(
            "the class path of Java tests has " + entry + ", which is not there; build it first");
      }
    }
  }

  private JavaSettings withFlags(List<String> ofJavac, List<String> ofJvm) {
    return new JavaSettings(
        base, jdk, classPath, processorPath, ofJavac, ofJvm, useModulePath, debugger);
  }

  /** As for the java command, an entry that ends in a star stands for a folder's jars. */
  private static List<Path> entries(String text, Path base, String what) {
    List<Path> entries = new ArrayList<>();
    for (String entry : text.split(File.pathSeparator, -1)) {
      boolean allJars = OptionPaths.isWildcard(entry);
      try {
        Path path = base.resolve(entry.substring(0, entry.length() - (allJars ? 1 : 0)));
        if (allJars) {
          entries.addAll(OptionPaths.jarsIn(path));
        } else if (!entry.isEmpty()) {
          entries.add(path);
        }
      } catch (IOException | InvalidPathException e) {
        throw new CannotRunException("cannot read " + entry + " of the " + what + ": " + e, e);
      }
    }
    return List.copyOf(entries);
  }

  /** These settings with a permutation's flags. Whatever javac does not know is the JVM's. */
  public JavaSettings permuted(List<String> given, Path base) {
    if (given.isEmpty()) {
      return this;
    }
    List<String> flags = OptionPaths.ofRun(given, base);
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    List<String> javac = new ArrayList<>(javacFlags);
    List<String> jvm = new ArrayList<>(jvmFlags);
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
    return withFlags(javac, jvm);
  }
}
