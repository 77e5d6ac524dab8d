package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.toolchain.Probes;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.javac.guest.JvmFacts;
import io.github.dgrun.internal.toolchain.plan.TestSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Asks the JDK under test about itself. */
public final class JvmQuestions {

  /**
   * A suite's own classes that give further facts.
   *
   * @param bootSources are put on the boot class path
   */
  public record Definers(
      List<Path> sources,
      List<Path> helpers,
      List<Path> bootSources,
      List<String> javacOptions,
      List<String> jvmOptions) {
    public static final Definers NONE =
        new Definers(List.of(), List.of(), List.of(), List.of(), List.of());
  }

  private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*package\\s+([\\w.]+)\\s*;");

  private final ToolchainContext context;
  private final Jdk jdk;
  private final StepJvms jvms;
  private final boolean isLikeOurs;
  private final Map<Definers, Once<Map<String, String>>> answers = new ConcurrentHashMap<>();

  JvmQuestions(ToolchainContext context, Jdk jdk, StepJvms jvms, List<String> flags) {
    isLikeOurs = jdk.isOurs() && JvmFlags.leaveJdkAlone(flags);
    this.context = context;
    this.jdk = jdk;
    this.jvms = jvms;
  }

  /** The name of the class that a source is named after. */
  public static String className(Path source) {
    String stem = source.toFile().getName().replaceFirst("\\.\\w+$", "");
    String home = packageOf(Text.normalize(Disk.head(source, TestSource.MAX_BYTES)));
    return home.isEmpty() ? stem : home + "." + stem;
  }

  /** The package that a source declares, or else the empty text. */
  public static String packageOf(String source) {
    Matcher home = PACKAGE.matcher(source);
    return home.find() ? home.group(1) : "";
  }

  /** Its system properties, and what {@link JvmFacts} adds. */
  public Map<String, String> facts(Definers definers) {
    return answers.computeIfAbsent(definers, key -> new Once<>(() -> ask(key))).get();
  }

  /** Such as 17. */
  public int feature() {
    if (isLikeOurs) {
      return Runtime.version().feature();
    }
    String version = facts(Definers.NONE).getOrDefault("java.specification.version", "0");
    return Integer.parseInt(version.replaceFirst("^1\\.", ""));
  }

  /** Takes MODULE or MODULE/PACKAGE. Java 8 is taken to have any. */
  public boolean hasModule(String name) {
    String all = facts(Definers.NONE).get(JvmFacts.MODULES);
    return all == null || (" " + all + " ").contains(" " + name + " ");
  }

  private Map<String, String> ask(Definers definers) {
    Path folder = context.newFolder("facts");
    Path boot = Disk.createFolder(folder.resolve("boot"));
    Path classes = Disk.createFolder(folder.resolve("classes"));
    Path file = folder.resolve("facts");
    compile(definers.bootSources(), boot, boot, definers, folder);
    compile(Lists.concat(definers.helpers(), definers.sources()), classes, boot, definers, folder);
    List<String> arguments =
        Lists.concat(
            jvms.java(folder),
            definers.bootSources().isEmpty() ? List.of() : List.of("-Xbootclasspath/a:" + boot),
            definers.jvmOptions(),
            List.of("-cp", Jdk.join(List.of(classes, jvms.guest())), JvmFacts.class.getName()),
            List.of(file.toString()),
            definers.sources().stream().map(JvmQuestions::className).toList());
    require(arguments, folder, definers);
    Properties facts = new Properties();
    try (InputStream in = Files.newInputStream(file)) {
      facts.load(in);
    } catch (IOException e) {
      throw CannotRunException.io("read", file, e);
    }
    return facts.stringPropertyNames().stream()
        .collect(Collectors.toMap(name -> name, facts::getProperty));
  }

  private void compile(List<Path> sources, Path output, Path boot, Definers definers, Path folder) {
    if (!sources.isEmpty()) {
      require(
          Lists.concat(
              List.of(jdk.tool("javac"), "-d", output.toString(), "-cp", boot.toString()),
              definers.javacOptions(),
              sources.stream().map(Path::toString).toList()),
          folder,
          definers);
    }
  }

  private void require(List<String> arguments, Path folder, Definers definers) {
    Finished process =
        context.prepare(
            "facts of the JVM", jvms.command(arguments, folder, context.rules().timeout()));
    if (process.succeeded()) {
      return;
    } else if (definers.equals(Definers.NONE)) {
      throw new CannotRunException(
          "cannot use the JDK at " + jdk.home() + ": " + Probes.cause(process));
    }
    throw new BadTestException(
        "requires.extraPropDefns of TEST.ROOT failed: " + Probes.cause(process));
  }
}
