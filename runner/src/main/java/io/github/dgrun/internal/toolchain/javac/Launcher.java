package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.action.Task;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.platform.CommandLines;
import io.github.dgrun.internal.support.platform.Slashes;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.support.process.Resident;
import io.github.dgrun.internal.support.process.Residents;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.javac.guest.RunServer;
import io.github.dgrun.testlib.internal.TestMain;
import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs compiled classes, in a fresh JVM or a pooled one. */
final class Launcher implements AutoCloseable {
  /** Windows allows a command line 32,767 characters. */
  private static final int MAX_CLASS_PATH = 24_000;

  private static final List<String> POOL_TUNING =
      List.of(
          "-XX:+IgnoreUnrecognizedVMOptions",
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          "-Xms16m",
          // Hot code would otherwise throw exceptions that have no message.
          "-XX:-OmitStackTraceInFastThrow");

  /** Flags that say what every JVM here has anyway, or that change only its speed. */
  private static final Pattern IDLE =
      Pattern.compile("-ea|-Dfile\\.encoding=UTF-8|-XX:(TieredStopAtLevel=\\d|\\+UseSerialGC)");

  /** JaCoCo's agent, where it treats all class loaders alike and adds to a file. */
  private static final Pattern JACOCO =
      Pattern.compile(
          "-javaagent:[^=]*[/\\\\](jacocoagent|org\\.jacoco\\.agent-[^/=]*-runtime)\\.jar="
              + "(?=.*destfile="
              + Slashes.ROOT
              + ")((destfile|includes|excludes|sessionid)=[^,]*,?"
              + "|(append=true|output=file|dumponexit=true),?)+");

  /** Compiled classes and how to start them. */
  record Program(
      Path source, String mainClass, List<Path> classPath, List<String> options, Path folder) {}

  private final ToolchainContext context;
  private final Jdk jdk;
  private final List<String> flags;
  private final Once<List<String>> passedFlags;
  private final Residents pool;
  private final AtomicBoolean expected = new AtomicBoolean();

  Launcher(ToolchainContext context, Jdk jdk, List<Path> jars, JavaSettings settings) {
    this.context = context;
    this.jdk = jdk;
    flags = settings.jvmFlags();
    List<String> all =
        flags.stream().anyMatch(flag -> flag.startsWith("-Dbasedir="))
            ? flags
            : Lists.concat(List.of("-Dbasedir=" + settings.base()), flags);
    passedFlags = new Once<>(() -> JvmFlags.shielded(all, context.scratch(), jdk));
    pool = new Residents(() -> context.actions().serving(server(jars)), 1);
  }

  private Command server(List<Path> jars) {
    Map<String, String> environment = context.rules().environment();
    String classPath = Jdk.join(jars);
    List<String> mode =
        flags.stream().anyMatch(JACOCO.asMatchPredicate())
            ? List.of(RunServer.COVERAGE)
            : List.of();
    List<String> main = List.of("-cp", classPath, RunServer.class.getName());
    return jdk.java(List.of(), context.scratch(), Duration.ZERO)
        .withArguments(Lists.concat(start(environment), POOL_TUNING, main, mode))
        .withEnvironment(Map.of("DGRUN", "1"))
        .withEnvironment(environment);
  }

  private List<String> start(Map<String, String> environment) {
    return Lists.concat(
        List.of(jdk.tool("java"), "-ea"),
        CommandLines.javaOptions(),
        environment.containsKey("LC_ALL")
            ? List.of()
            : Lists.concat(
                Jdk.FIXED_LOCALE, List.of("-Dstdout.encoding=UTF-8", "-Dstderr.encoding=UTF-8")),
        passedFlags.get());
  }

  /** The arguments that run a program in a fresh JVM with these variables set. */
  List<String> arguments(Program program, Map<String, String> environment) {
    List<String> words = new ArrayList<>();
    List<Path> entries = new ArrayList<>(program.classPath());
    Iterator<String> given = Lists.concat(start(environment), program.options()).iterator();
    while (given.hasNext()) {
      String word = given.next();
      if (OptionPaths.CLASS_PATH.contains(word)) {
        // The JVM would heed only the last class path. The test's own classes stay first.
        entries.addAll(1, Stream.of(given.next().split(File.pathSeparator)).map(Path::of).toList());
      } else {
        words.add(word);
      }
    }
    words.add("-Ddgrun.source=" + program.source());
    String classPath = Jdk.join(entries);
    if (classPath.length() <= MAX_CLASS_PATH || jdk.isJava8()) {
      words.addAll(List.of("-cp", classPath));
    } else {
      Path file = JavacCall.classes(program.folder()).resolveSibling("class-path.args");
      Charset encoding = CommandLines.javaEncoding();
      Disk.replace(file, ("-cp " + JvmFlags.quoted(classPath) + "\n").getBytes(encoding));
      words.add("@" + file);
    }
    words.addAll(List.of(TestMain.class.getName(), program.mainClass()));
    return words;
  }

  /** Why no test of the run may share a JVM, such as an agent or a heap limit. */
  Optional<String> doubt() {
    Map<String, String> environment = context.rules().environment();
    if (environment.containsKey("LC_ALL") || Jdk.isSteeredBy(environment)) {
      return Optional.of("the run sets a variable that the JVM reads");
    }
    return flags.stream()
        .filter(flag -> !JvmFlags.isOwnProperty(flag))
        .filter(IDLE.asMatchPredicate().or(JACOCO.asMatchPredicate()).negate())
        .findFirst()
        .map(flag -> "the run has the flag " + flag);
  }

  /** Runs a command that ends in {@link #arguments}, and asks the JVM how far it came. */
  FreshJvmRun runFresh(Command command, int outputLimit) {
    Path notes = context.scratch().resolve("jvm-" + Disk.uniqueName()).toAbsolutePath();
    Disk.replace(notes, "");
    try {
      ThreadDump dump = new ThreadDump(jdk);
      Map<String, String> noted = Map.of(TestMain.NOTES, notes.toString());
      Function<Command, Finished> launch =
          one -> Processes.runProgram(one.withEnvironment(noted), outputLimit, dump);
      Finished run = context.run(Task.of(Task.Kind.UNKEPT, command).launchedBy(launch));
      return new FreshJvmRun(
          new Finished(command, run.exit(), dump.after(run.output()), run.elapsed(), run.strays()),
          Text.read(notes).lines().toList());
    } finally {
      Disk.deleteFile(notes);
    }
  }

  /** Lets the first pooled JVM start while its test is being compiled. */
  void expectTest() {
    if (!expected.getAndSet(true) && !context.shortcuts().plain() && doubt().isEmpty()) {
      pool.startEarly();
    }
  }

  /** The run, unless it has to be made again in a fresh JVM. */
  Optional<Finished> runPooled(Program program, Command equivalent, int outputLimit) {
    long start = System.nanoTime();
    ThreadDump dump = new ThreadDump(jdk);
    List<String> request =
        List.of(program.source().toString(), program.mainClass(), Jdk.join(program.classPath()));
    Consumer<Command> inputs = Javac.inputRecorder(context, jdk, program.folder());
    Resident.Reply reply = pool.ask(request, equivalent.timeout(), outputLimit, dump, inputs);
    boolean settled =
        reply instanceof Resident.Answered
            ? !reply.exit().equals(new Exit.Status(RunServer.IN_DOUBT))
            : reply.exit() instanceof Exit.TimedOut;
    Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
    return settled
        ? Optional.of(
            new Finished(equivalent, reply.exit(), dump.after(reply.output()), elapsed, 0))
        : Optional.empty();
  }

  @Override
  public void close() {
    pool.close();
  }
}
