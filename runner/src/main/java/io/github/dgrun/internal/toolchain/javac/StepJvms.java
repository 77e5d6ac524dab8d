package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.action.Task;
import io.github.dgrun.internal.action.Workspace;
import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.platform.CommandLines;
import io.github.dgrun.internal.support.platform.Platform;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.support.process.Resident;
import io.github.dgrun.internal.support.process.Residents;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.javac.guest.ActionServer;
import io.github.dgrun.internal.toolchain.javac.guest.OneAction;
import io.github.dgrun.internal.toolchain.plan.JavaWork;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The JVMs in which the steps of jtreg's tests run: shared ones, and one for a single step. */
final class StepJvms implements AutoCloseable {

  private static final int OLDEST_SHARED = 17;

  /** Flags that treat all the tests of a JVM alike. */
  private static final Pattern SHAREABLE =
      Pattern.compile("(?s)-D.*|-[ed]s?a(:.*)?|-XX:.*|-Xm[sx].*");

  /** Where javac is what is tested, a JVM need not spend the cores on its best code. */
  private static final List<String> FOR_JAVAC =
      List.of(
          "-XX:+IgnoreUnrecognizedVMOptions",
          "-XX:TieredStopAtLevel=1",
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          "-XX:ReservedCodeCacheSize=128m",
          "-Xms384m",
          "-Xmn256m");

  /** The variables that jtreg lets through. */
  private static final Pattern KEPT =
      Pattern.compile(
          "(?i)DISPLAY|GNOME_DESKTOP_SESSION_ID|HOME|LPDEST|PRINTER|TZ|XMODIFIERS|SystemDrive|SystemRoot|TE?MP|windir");

  /**
   * An action of a test's, for {@link OneAction}.
   *
   * @param options those of its own, which only a JVM of its own can have
   */
  record Request(
      JavaWork.Setting setting,
      List<String> options,
      List<String> classPath,
      List<String> action,
      Duration timeout,
      Path folder) {}

  private final ToolchainContext context;
  private final Jdk jdk;
  private final List<String> flags;
  private final Path guest;
  private final Map<String, String> environment = new TreeMap<>();
  private final Residents forJavac = new Residents(() -> server(true), 1);
  private final Residents forOthers = new Residents(() -> server(false), 1);

  StepJvms(ToolchainContext context, Jdk jdk, List<String> flags) {
    this.context = context;
    this.jdk = jdk;
    this.flags = flags;
    guest = ShippedJars.guest(context.cache());
    Environment.all().keySet().stream()
        .filter(KEPT.asMatchPredicate().negate())
        .forEach(name -> environment.put(name, Command.UNSET));
    environment.putAll(
        Map.of(
            "PATH",
            Platform.systemPath(Environment.find("PATH").orElse("")),
            "LC_ALL",
            "C.UTF-8",
            "DGRUN",
            "1"));
    environment.putAll(context.rules().environment());
  }

  /** Where a test's steps start. Its classes lie elsewhere, since tests list this folder. */
  static Path start(Path folder) {
    return Disk.createFolder(folder.resolve("work"));
  }

  Path guest() {
    return guest;
  }

  /** A command of a test's, with the few variables that it may see. */
  Command command(List<String> arguments, Path folder, Duration timeout) {
    return Command.of(arguments)
        .in(start(folder))
        .withTimeout(timeout)
        .withEnvironment(environment);
  }

  /** The java command, with the run's flags. As in OpenJDK's own runs, assertions are on. */
  List<String> java(Path folder) {
    return Lists.concat(
        List.of(jdk.tool("java"), "-ea"),
        CommandLines.javaOptions(),
        Jdk.FIXED_LOCALE,
        List.of("-Djava.io.tmpdir=" + Disk.createFolder(folder.resolve("tmp"))),
        JvmFlags.shielded(flags, context.scratch(), jdk));
  }

  private Command server(boolean ofJavac) {
    Path folder = context.newFolder("jvm");
    boolean tuned = ofJavac && flags.stream().noneMatch(flag -> flag.startsWith("-X"));
    List<String> arguments =
        Lists.concat(
            java(folder),
            tuned ? Lists.concat(FOR_JAVAC, jdk.javacArchive()) : List.of(),
            List.of(
                "-XX:-OmitStackTraceInFastThrow",
                "-javaagent:" + guest,
                "-cp",
                guest.toString(),
                ActionServer.class.getName()));
    return context.actions().serving(command(arguments, folder, Duration.ZERO));
  }

  /** The command that does the action in a JVM of its own. */
  Command alone(Request request) {
    JavaWork.Setting setting = request.setting();
    List<String> arguments =
        Lists.concat(
            java(request.folder()),
            properties(request).stream().map(property -> "-D" + property).toList(),
            moduleOptions(setting),
            jdk.isJava8() ? List.of() : granted("--add-opens", setting.opens()),
            setting.preview() ? List.of(JavacCall.PREVIEW) : List.of(),
            request.options(),
            List.of(
                "-cp",
                String.join(
                    File.pathSeparator,
                    Lists.concat(
                        request.classPath(),
                        List.of(Jdk.join(Lists.concat(List.of(guest), jdk.compilerJars()))))),
                OneAction.class.getName()),
            request.action());
    return command(arguments, request.folder(), request.timeout());
  }

  private static List<String> properties(Request request) {
    return request.setting().properties().entrySet().stream()
        .map(one -> one.getKey() + "=" + JavaSteps.placed(one.getValue(), request.folder()))
        .toList();
  }

  /** What both javac and a JVM need for a test's modules. */
  List<String> moduleOptions(JavaWork.Setting setting) {
    return jdk.isJava8() || setting.modules().isEmpty()
        ? List.of()
        : Lists.concat(
            List.of("--add-modules", String.join(",", setting.modules())),
            granted("--add-exports", setting.exports()));
  }

  private static List<String> granted(String option, List<String> packages) {
    return packages.stream().flatMap(one -> Stream.of(option, one + "=ALL-UNNAMED")).toList();
  }

  /** Lets the first shared JVM start while its test is being built. */
  void expectRun(JavaWork.Setting setting, int feature) {
    if (feature >= OLDEST_SHARED && !setting.ownJvm()) {
      forOthers.startEarly();
    }
  }

  /** Whether a JVM that has served other tests would give the same end. */
  boolean canShare(Request request, int feature) {
    JavaWork.Setting setting = request.setting();
    return !context.shortcuts().plain()
        && feature >= OLDEST_SHARED
        && flags.stream().allMatch(SHAREABLE.asMatchPredicate())
        && !Jdk.isSteeredBy(context.rules().environment())
        && request.options().isEmpty()
        && setting.opens().isEmpty()
        && !setting.preview()
        && !setting.ownJvm()
        && Objects.requireNonNull(start(request.folder()).toFile().list()).length == 0;
  }

  /** Runs a process of a test's, and counts what it reads among the test's inputs. */
  Finished run(Command command, Path folder) {
    ThreadDump dump = new ThreadDump(jdk);
    Task task =
        Task.of(Task.Kind.UNKEPT, command)
            .launchedBy(one -> Processes.runProgram(one, Output.LIMIT_BYTES, dump));
    Finished run = context.actions().in(folder).run(task);
    return new Finished(command, run.exit(), dump.after(run.output()), run.elapsed(), run.strays());
  }

  /**
   * Has a shared JVM do the action, and moves what it leaves to the test's folder. The exit is as
   * {@link OneAction} would give it.
   */
  Finished runShared(Request request, Command equivalent) {
    long begin = System.nanoTime();
    JavaWork.Setting setting = request.setting();
    List<String> properties = properties(request);
    List<String> words =
        Lists.concat(
            List.of(
                String.join(File.pathSeparator, request.classPath()),
                String.join(" ", Lists.concat(setting.modules(), setting.exports())),
                Integer.toString(properties.size())),
            properties,
            request.action());
    boolean ofJavac =
        request.action().get(0).equals(OneAction.Verb.JAVAC.name())
            || setting.modules().stream()
                .anyMatch(name -> name.matches("\\w+\\.compiler|jdk\\.jdeps"));
    Residents servers = ofJavac ? forJavac : forOthers;
    ThreadDump dump = new ThreadDump(jdk);
    Resident.Reply reply =
        servers.ask(
            words,
            request.timeout(),
            Output.LIMIT_BYTES,
            dump,
            server -> tidy(servers, server, request));
    Exit exit = reply.exit();
    if (!(exit instanceof Exit.TimedOut)) {
      int status =
          reply instanceof Resident.Answered && exit instanceof Exit.Status answer
              ? answer.code()
              : OneAction.IN_DOUBT;
      exit = new Exit.Status(OneAction.BASE + status);
    }
    return new Finished(
        equivalent,
        exit,
        dump.after(reply.output()),
        Duration.ofNanos(System.nanoTime() - begin),
        0);
  }

  private void tidy(Residents servers, Command server, Request request) {
    // Each action has a file manager and a class loader of its own, which read the suite and the
    // classes in folders anew.
    List<String> roots =
        Stream.of("test.root", "test.src.path")
            .map(
                name ->
                    request.setting().properties().getOrDefault(name, context.suite().toString()))
            .flatMap(path -> Stream.of(path.split(File.pathSeparator)))
            .toList();
    Workspace workspace = context.actions().in(request.folder());
    workspace.addRequest(
        server,
        path -> jdk.isOthersCode(path) || roots.stream().anyMatch(Path.of(path)::startsWith),
        jdk::isOthersCode);
    if (context.shortcuts().incremental() && workspace.account().inputs().obstacle().isPresent()) {
      // What it cannot account for would count against each later test too.
      servers.retire(server);
    }
    try {
      for (Path left : Disk.children(server.folder())) {
        Disk.move(left, start(request.folder()).resolve(left.getFileName()));
      }
      Disk.children(server.folder().resolveSibling("tmp")).forEach(Disk::deleteTree);
    } catch (IOException | CannotRunException e) {
      servers.retire(server);
    }
  }

  @Override
  public void close() {
    forJavac.close();
    forOthers.close();
  }
}
