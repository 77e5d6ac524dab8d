package io.github.dgrun.internal.toolchain.javac.guest;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.spi.ToolProvider;

/** Runs the JDK's tools. A request's first word is a {@link Verb}. */
public final class CompileServer {
  /** javac's status for options that it does not accept. */
  public static final int REFUSED = 2;

  /** javac's status for an exception. */
  public static final int CRASHED = 4;

  /** The status of a request that wrote to this JVM's folder, which is not the test's. */
  public static final int IN_DOUBT = 125;

  /** What can be asked. */
  public enum Verb {
    /** Answers with a line each for the version, the system, the processor and its properties. */
    DESCRIBE,
    /** Takes javac's options, {@code --} and the sources. */
    COMPILE,
    /** As {@code COMPILE}, for classes that need only behave as a new compiler's would. */
    COMPILE_WARM,
    /** As {@code COMPILE}, and then loads and verifies the classes. */
    LINK,
    /** Takes javap's arguments. */
    DISASSEMBLE
  }

  /** How this JVM is used; its only argument. */
  public enum Mode {
    /** For many requests at once, which run no foreign code. */
    SHARED,
    /** For one request after another, until one leaves something changed. */
    SERIAL,
    /** For one request, in the test's own folder. */
    SINGLE
  }

  private final Channel channel = new Channel();
  private final FileManagers managers = new FileManagers();
  private final Mode mode;

  private CompileServer(Mode mode) throws IOException {
    this.mode = mode;
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    CompileServer server = new CompileServer(Mode.valueOf(arguments[0]));
    if (server.mode != Mode.SHARED) {
      server.channel.serveInTurn(server::serveForeign);
    }
    Executor threads = Executors.newCachedThreadPool();
    while (true) {
      Channel.Request request = server.channel.next();
      threads.execute(() -> server.serveTrusted(request));
    }
  }

  private void serveTrusted(Channel.Request request) {
    StringWriter text = new StringWriter();
    int status = perform(request.words(), new PrintWriter(text));
    channel.answer(
        request,
        text.toString(),
        status,
        status == CRASHED ? Channel.Fitness.SPENT : Channel.Fitness.REUSABLE);
  }

  private void serveForeign(Channel.Request request) {
    JvmState state = new JvmState();
    StringWriter text = new StringWriter();
    int status = perform(request.words(), new PrintWriter(text));
    if (mode == Mode.SERIAL
        && Objects.requireNonNullElse(new File(".").list(), new String[0]).length > 0) {
      status = IN_DOUBT;
    }
    boolean clean = state.isUnchanged() && status < CRASHED && !Thread.interrupted();
    // A processor may have printed half a line.
    channel.answer(
        request,
        text.getBuffer().isEmpty() ? "" : "\n" + text,
        status,
        clean ? Channel.Fitness.REUSABLE : Channel.Fitness.SPENT);
  }

  private int perform(List<String> words, PrintWriter out) {
    List<String> rest = words.subList(1, words.size());
    try {
      return switch (Verb.valueOf(words.get(0))) {
        case DESCRIBE -> describe(out);
        case COMPILE -> new Compilation(rest, managers, out).compile();
        case COMPILE_WARM -> new Compilation(rest, managers, out).compileWarm();
        case LINK -> new Compilation(rest, managers, out).link();
        case DISASSEMBLE ->
            ToolProvider.findFirst("javap")
                .orElseThrow()
                .run(out, out, rest.toArray(String[]::new));
      };
    } catch (IOException | RuntimeException | Error e) {
      e.printStackTrace(out);
      return CRASHED;
    }
  }

  private static int describe(PrintWriter out) {
    if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
      out.println("it has no compiler; a JDK is needed, not a JRE");
      return REFUSED;
    }
    out.println(Runtime.version());
    out.println(System.getProperty("os.name"));
    out.println(System.getProperty("os.arch"));
    out.println(System.getProperty("sun.arch.data.model", "64"));
    out.println(ByteOrder.nativeOrder());
    return 0;
  }
}
