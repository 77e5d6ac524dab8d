package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.platform.Platform;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.toolchain.Probes;
import io.github.dgrun.internal.toolchain.StepEnd;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.javac.guest.CompileServer;
import io.github.dgrun.internal.toolchain.javac.guest.OneAction;
import io.github.dgrun.internal.toolchain.plan.JavaWork;
import io.github.dgrun.testlib.internal.TestMain;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Does the steps that use the JDK. Many threads use it at once. */
public final class JavaSteps implements AutoCloseable {

  /** The variables in which a shell script has the properties whose names do not tell. */
  private static final Map<String, String> VARIABLES =
      Map.of(
          "test.jdk", "TESTJAVA",
          "compile.jdk", "COMPILEJAVA",
          "test.compiler.opts", "TESTJAVACOPTS");

  /** The frames with which dgrun starts a test. */
  private static final Pattern LAUNCHER =
      Pattern.compile(
          "(?:\\n\\tat (?:java\\.base/)?(?:jdk\\.internal|sun|java\\.lang)\\.reflect\\..*+){0,5}+"
              + "\\n\\tat io\\.github\\.dgrun\\.internal\\..*+(?:\\n\\tat .*+){0,9}+");

  private final JavaSettings settings;
  private final Jdk jdk;
  private final StepJvms jvms;
  private final JvmQuestions questions;
  final Kits kits;
  private final CompileSteps compiles;

  public JavaSteps(ToolchainContext context, JavaSettings given, Supplier<JavaToolchain> others) {
    settings = given.after(context);
    settings.requireLibraries();
    jdk = Jdk.at(settings.jdk());
    jvms = new StepJvms(context, jdk, settings.jvmFlags());
    questions = new JvmQuestions(context, jdk, jvms, settings.jvmFlags());
    kits = new Kits(settings.classPath());
    QuickBuilds quick = new QuickBuilds(context, settings, () -> others.get().javac());
    compiles = new CompileSteps(context, settings, jdk, jvms, quick, this);
  }

  public JvmQuestions questions() {
    return questions;
  }

  public List<String> jvmFlags() {
    return settings.jvmFlags();
  }

  /** The properties that tell a test of the run's JDK and flags. */
  public Map<String, String> properties() {
    List<String> flags =
        settings.jvmFlags().stream().filter(flag -> !JvmFlags.isSecret(flag)).toList();
    return Map.of(
        "test.jdk", jdk.home().toString(),
        "compile.jdk", jdk.home().toString(),
        "test.vm.opts", String.join(" ", flags),
        "test.tool.vm.opts",
            flags.stream().map(flag -> "-J" + flag).collect(Collectors.joining(" ")),
        "test.compiler.opts", String.join(" ", settings.javacFlags()),
        "test.java.opts", "",
        "test.timeout.factor", "1.0");
  }

  /** What a test's results depend on, and is in no file. */
  public String identity(JavaWork.Setting setting) {
    return List.of(jdk.home(), settings, libraries(setting)).toString();
  }

  /** The user's class path, and the kits that a test needs. */
  List<String> libraries(JavaWork.Setting setting) {
    return Stream.concat(
            settings.classPath().stream(),
            setting.kits().stream().flatMap(kit -> kits.jars(kit).stream()))
        .map(Path::toString)
        .toList();
  }

  public StepEnd perform(JavaWork work, Duration timeout, Path folder, boolean mayShare) {
    if (work instanceof JavaWork.Compile compile) {
      return compiles.perform(compile, timeout, folder, mayShare);
    } else if (work instanceof JavaWork.Run run) {
      return run(run, timeout, folder, mayShare);
    } else if (work instanceof JavaWork.Shell shell) {
      return shell(shell, timeout, folder);
    }
    JavaWork.Clean clean = (JavaWork.Clean) work;
    List<Path> files =
        List.copyOf(
            FileTree.matching(Path.of(placed(clean.output(), folder)), clean.globs()).values());
    files.forEach(Disk::deleteFile);
    return done(
        Lists.concat(List.of("rm", "-f"), files.stream().map(Path::toString).toList()), folder);
  }

  /** For a step that needed no process. */
  StepEnd done(List<String> equivalent, Path folder) {
    Command command = jvms.command(equivalent, folder, Duration.ofMinutes(1));
    return StepEnd.of(new Finished(command, new Exit.Status(0), Output.EMPTY, Duration.ZERO, 0));
  }

  static String placed(String text, Path folder) {
    return text.replace(JavaWork.FOLDER, folder.toString());
  }

  static List<String> placed(List<String> words, Path folder) {
    return words.stream().map(word -> placed(word, folder)).toList();
  }

  private StepEnd run(JavaWork.Run run, Duration timeout, Path folder, boolean mayShare) {
    // jtreg's shared JVMs refuse such a test, and java only warns of it.
    for (String named : Lists.concat(run.setting().exports(), run.setting().opens())) {
      if (!run.ownJvm() && !run.setting().ownJvm() && !questions.hasModule(named)) {
        throw new BadTestException("@modules names " + named + ", which the JDK lacks");
      }
    }
    String verb = run.framework().map(Enum::name).orElse(OneAction.Verb.MAIN.name());
    StepJvms.Request request =
        new StepJvms.Request(
            run.setting(),
            placed(run.options(), folder),
            Lists.concat(placed(run.classPath(), folder), libraries(run.setting())),
            Lists.concat(
                List.of(verb, run.className()),
                placed(run.arguments(), folder),
                run.mayBeEmpty() ? List.of(OneAction.MAY_BE_EMPTY) : List.of()),
            timeout,
            folder);
    boolean shared = mayShare && !run.ownJvm() && jvms.canShare(request, questions.feature());
    Command alone = jvms.alone(request);
    return ended(shared ? jvms.runShared(request, alone) : jvms.run(alone, folder), shared);
  }

  /**
   * Reads the exit of a {@link OneAction}.
   *
   * @param shared whether the test's own code ran in a shared JVM
   */
  static StepEnd ended(Finished process, boolean shared) {
    if (!(process.exit() instanceof Exit.Status exit)) {
      return StepEnd.of(process);
    }
    StepEnd.Sharing sharing = shared ? StepEnd.Sharing.POSSIBLE : StepEnd.Sharing.BLAMELESS;
    int status = exit.code() - OneAction.BASE;
    Output output =
        new Output(
            LAUNCHER.matcher(process.output().exact()).replaceAll(""), process.output().whole());
    Finished plain =
        new Finished(
            process.command(),
            new Exit.Status(status),
            output,
            process.elapsed(),
            process.strays());
    Supplier<Finished> lost = () -> process.withExit(new Exit.Lost(Probes.cause(plain)));
    return switch (status) {
      case 0, 1 -> new StepEnd(plain, Optional.empty(), sharing);
      case CompileServer.REFUSED, OneAction.UNFIT -> StepEnd.of(lost.get());
      case CompileServer.REFUSED + 1, CompileServer.CRASHED ->
          new StepEnd(plain, Optional.of("crashed"), sharing);
      case OneAction.SKIPPED -> StepEnd.of(process.withExit(new Exit.Status(TestMain.SKIPPED)));
      case OneAction.IN_DOUBT ->
          new StepEnd(lost.get(), Optional.empty(), StepEnd.Sharing.UNSETTLED);
      default ->
          new StepEnd(process, Optional.of(exit.describe() + " before it had finished"), sharing);
    };
  }

  private StepEnd shell(JavaWork.Shell shell, Duration timeout, Path folder) {
    Platform.requireUnix("jtreg's shell tests");
    Map<String, String> variables =
        new TreeMap<>(Map.of("FS", "/", "PS", ":", "NULL", "/dev/null"));
    shell
        .setting()
        .properties()
        .forEach(
            (name, value) ->
                variables.put(
                    VARIABLES.getOrDefault(name, name.replace(".", "").toUpperCase(Locale.ROOT)),
                    placed(value, folder)));
    Disk.createFolder(Path.of(variables.getOrDefault("TESTCLASSES", folder.toString())));
    Command command =
        jvms.command(Lists.concat(List.of("sh"), placed(shell.words(), folder)), folder, timeout);
    return StepEnd.of(jvms.run(command.withEnvironment(variables), folder));
  }

  @Override
  public void close() {
    jvms.close();
  }
}
