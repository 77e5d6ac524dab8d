package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.base.Disk;
import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.process.Command;
import io.github.dgrun.internal.process.Exit;
import io.github.dgrun.internal.process.Finished;
import io.github.dgrun.internal.process.Processes;
import io.github.dgrun.internal.process.Resident;
import io.github.dgrun.internal.process.Residents;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.javac.guest.RunServer;
import io.github.dgrun.testlib.internal.TestMain;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Runs compiled classes, in a fresh JVM or a pooled one. */
final class Launcher implements AutoCloseable {
  /** Windows allows a command line 32,767 characters. */
  private static final int MAX_CLASS_PATH = 24_000;

  /** What the {@code java} command says when it never gets to the test. */
  private static final Pattern NOT_STARTED =
      Pattern.compile(
          "(?m)^(Error: Could not create the Java Virtual Machine|Error occurred during init"
              + "|Error: Could not find or load main class io.github.dgrun).*");

  private static final List<String> POOL_TUNING =
      List.of(
          "-XX:+IgnoreUnrecognizedVMOptions",
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          "-Xms16m",
          // Hot code would otherwise throw exceptions that have no message.
          "-XX:-OmitStackTraceInFastThrow");

  /** Compiled classes and how to start them. */
  record Program(
      Path source, String mainClass, List<Path> classPath, List<String> options, Path folder) {}

  private final ToolchainContext context;
  private final Jdk jdk;
  private final List<String> flags;
  private final Residents pool;

  Launcher(ToolchainContext context, Jdk jdk, ShippedJars jars, List<String> flags) {
    this.context = context;
    this.jdk = jdk;
    this.flags = flags;
    pool = new Residents(() -> server(jars), 1);
  }

  private Command server(ShippedJars jars) {
    Map<String, String> environment = context.profile().rules().environment();
    String classPath = Jdk.join(List.of(jars.guest(), jars.testlib()));
    return jdk.java(List.of(), context.scratch(), Duration.ZERO)
        .withArguments(
            Lists.concat(
                start(environment),
                POOL_TUNING,
                List.of("-cp", classPath, RunServer.class.getName())))
        .withEnvironment(Map.of("DGRUN", "1"))
        .withEnvironment(environment);
  }

  private List<String> start(Map<String, String> environment) {
    return Lists.concat(
        List.of(jdk.tool("java"), "-ea"),
        environment.containsKey("LC_ALL")
            ? List.of()
            : Lists.concat(
                Jdk.FIXED_LOCALE, List.of("-Dstdout.encoding=UTF-8", "-Dstderr.encoding=UTF-8")),
        flags);
  }

  /** The arguments that run a program in a fresh JVM with these variables set. */
  List<String> arguments(Program program, Map<String, String> environment) {
    List<String> words = new ArrayList<>(start(environment));
    words.addAll(program.options());
    words.add("-Ddgrun.source=" + program.source());
    String classPath = Jdk.join(program.classPath());
    if (classPath.length() <= MAX_CLASS_PATH) {
      words.addAll(List.of("-cp", classPath));
    } else {
      Path file = JavacCall.classes(program.folder()).resolveSibling("class-path.args");
      String quoted = classPath.replace("\\", "\\\\").replace("\"", "\\\"");
      Charset encoding = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
      Disk.replace(file, ("-cp \"" + quoted + "\"\n").getBytes(encoding));
      words.add("@" + file);
    }
    words.addAll(List.of(TestMain.class.getName(), program.mainClass()));
    return words;
  }

  /** Whether the run's own flags, such as an agent or a heap limit, leave a JVM fit to share. */
  boolean canPool() {
    return !context.speed().plain()
        && !context.profile().rules().environment().containsKey("LC_ALL")
        && flags.stream()
            .allMatch(flag -> flag.matches("-D(?!(file|stdout|stderr|sun|java\\.system)\\.).*"));
  }

  /** A JVM that could not start has not failed in the way that a test may expect. */
  static Finished runFresh(Command command, int outputLimit) {
    Finished run = Processes.runProgram(command, outputLimit);
    // With a stack trace, it is the test that tells of some other JVM.
    boolean notStarted =
        run.exit().equals(new Exit.Status(1))
            && NOT_STARTED.matcher(run.text()).find()
            && !run.text().contains("Exception in thread");
    return notStarted
        ? run.withExit(new Exit.Lost(run.text().lines().limit(3).collect(Collectors.joining("; "))))
        : run;
  }

  /** The run, unless it has to be made again in a fresh JVM. */
  Optional<Finished> runPooled(Program program, Command equivalent, int outputLimit) {
    long start = System.nanoTime();
    Resident.Reply reply =
        pool.ask(
            List.of(
                program.source().toString(), program.mainClass(), Jdk.join(program.classPath())),
            equivalent.timeout(),
            outputLimit);
    boolean settled =
        reply instanceof Resident.Answered
            ? !reply.exit().equals(new Exit.Status(RunServer.IN_DOUBT))
            : reply.exit() instanceof Exit.TimedOut;
    Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
    return settled
        ? Optional.of(new Finished(equivalent, reply.exit(), reply.output(), elapsed, 0))
        : Optional.empty();
  }

  @Override
  public void close() {
    pool.close();
  }
}
