package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.support.process.Resident;
import io.github.dgrun.internal.support.process.Residents;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.javac.guest.CompileServer;
import io.github.dgrun.internal.toolchain.javac.guest.CompileServer.Mode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The JVMs in which the JDK's tools run. */
final class Javac implements AutoCloseable {
  /** Error Prone, like many processors, uses javac's internals. */
  static final List<String> OPEN_COMPILER =
      Stream.of(
              "api",
              "code",
              "comp",
              "file",
              "jvm",
              "main",
              "model",
              "parser",
              "processing",
              "tree",
              "util")
          .map(name -> "--add-opens=jdk.compiler/com.sun.tools.javac." + name + "=ALL-UNNAMED")
          .toList();

  /** Threads share what the JIT has compiled, but also wait for the same collector. */
  private static final int THREADS_IN_A_JVM = 4;

  /** Compilations are short and leave little behind. Another vendor's JVM may lack an option. */
  private static final List<String> TUNING =
      List.of(
          "-XX:+IgnoreUnrecognizedVMOptions",
          "-XX:TieredStopAtLevel=1",
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          "-XX:MinHeapFreeRatio=10",
          "-XX:SoftRefLRUPolicyMSPerMB=0",
          "-Xms192m",
          "-Xmn64m");

  private final ToolchainContext context;
  private final Jdk jdk;
  private final Path guest;
  private final Residents shared;
  private final Residents serial;

  Javac(ToolchainContext context, Jdk jdk, Path guest) {
    this.context = context;
    this.jdk = jdk;
    this.guest = guest;
    // A trace does not tell which of several requests a file was read for.
    shared =
        new Residents(
            () -> longLived(Mode.SHARED), context.shortcuts().incremental() ? 1 : THREADS_IN_A_JVM);
    serial = new Residents(() -> longLived(Mode.SERIAL), 1);
  }

  /** Lets the JVM that every run asks for the JDK's version start while other work is done. */
  void startEarly() {
    if (!context.shortcuts().plain()) {
      shared.startEarly();
    }
  }

  private Command longLived(Mode mode) {
    Path folder = context.newFolder("javac");
    return server(mode, Lists.concat(TUNING, jdk.javacArchive()), folder, Duration.ZERO);
  }

  private Command server(Mode mode, List<String> jvmOptions, Path folder, Duration timeout) {
    boolean tuned = jvmOptions.stream().anyMatch(option -> option.startsWith("-X"));
    List<String> main =
        List.of(
            "-cp",
            Jdk.join(Lists.concat(List.of(guest), jdk.compilerJars())),
            CompileServer.class.getName(),
            mode.name());
    List<String> arguments =
        Lists.concat(
            tuned ? List.of() : TUNING,
            jdk.isJava8() ? List.of() : OPEN_COMPILER,
            jvmOptions,
            main);
    return context.actions().serving(jdk.java(arguments, folder, timeout));
  }

  /**
   * Has a request answered. Only an ordinary answer or a timeout is taken from a JVM that has
   * served others; anything else is settled by a fresh one.
   *
   * @param mode the most sharing that the request can bear
   * @param reset undoes what an attempt left behind
   */
  Resident.Reply ask(
      List<String> words,
      Mode mode,
      List<String> jvmOptions,
      Path folder,
      Duration timeout,
      Runnable reset) {
    if (mode != Mode.SINGLE && !context.shortcuts().plain()) {
      Resident.Reply reply = ask(mode == Mode.SHARED ? shared : serial, words, folder, timeout);
      if (reply.exit() instanceof Exit.TimedOut
          || (reply instanceof Resident.Answered
              && reply.exit() instanceof Exit.Status status
              && status.code() <= CompileServer.REFUSED)) {
        return reply;
      }
      reset.run();
    }
    try (Residents own = new Residents(() -> server(Mode.SINGLE, jvmOptions, folder, timeout), 1)) {
      Resident.Reply reply = ask(own, words, folder, timeout);
      if (reply.exit() instanceof Exit.Lost lost) {
        throw new CannotRunException("cannot start the compiler: " + lost.cause());
      }
      return reply;
    }
  }

  private Resident.Reply ask(Residents servers, List<String> words, Path folder, Duration timeout) {
    ThreadDump dump = new ThreadDump(jdk);
    Resident.Reply reply =
        servers.ask(words, timeout, Output.LIMIT_BYTES, dump, inputRecorder(context, jdk, folder));
    return reply instanceof Resident.Unanswered
        ? new Resident.Unanswered(reply.exit(), dump.after(reply.output()))
        : reply;
  }

  /** Adds to a folder's inputs what a JVM used for it. It reads classes and sources each time. */
  static Consumer<Command> inputRecorder(ToolchainContext context, Jdk jdk, Path folder) {
    Predicate<String> isCode = jdk::isOthersCode;
    return server -> context.actions().in(folder).addRequest(server, isCode, isCode);
  }

  /** Asks something that runs no foreign code and writes no file. */
  Resident.Reply ask(CompileServer.Verb verb, List<String> arguments, Duration timeout) {
    return ask(
        Lists.concat(List.of(verb.name()), arguments),
        Mode.SHARED,
        List.of(),
        Disk.createFolder(context.scratch().resolve("javac-questions")),
        timeout,
        () -> {});
  }

  @Override
  public void close() {
    shared.close();
    serial.close();
  }
}
