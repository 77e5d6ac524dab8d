package io.github.dgrun.internal.toolchain.javac.guest;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** Runs the JDK's tools. A request's first word is a {@link Verb}. */
public final class CompileServer {
  /** javac's status for options that it does not accept. */
  public static final int REFUSED = 2;

  /** javac's status for an exception. */
  public static final int CRASHED = 4;

  /** The status of a request that wrote to this JVM's folder, which is not the test's. */
  public static final int IN_DOUBT = 125;

  /** Has messages give their columns. javac itself ignores an unknown {@code -XD}. */
  public static final String COLUMNS = "-XDdgrun.columns";

  /** Such as 8, which calls itself 1.8, or 17. */
  static final int FEATURE =
      Integer.parseInt(System.getProperty("java.specification.version").replaceFirst("^1\\.", ""));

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
    int status = perform(request.words, new PrintWriter(text));
    channel.answer(
        request,
        text.toString(),
        status,
        status == CRASHED ? Channel.Fitness.SPENT : Channel.Fitness.REUSABLE);
  }

  private void serveForeign(Channel.Request request) {
    JvmState state = new JvmState();
    StringWriter text = new StringWriter();
    int status = perform(request.words, new PrintWriter(text));
    String[] left = new File(".").list();
    if (mode == Mode.SERIAL && left != null && left.length > 0) {
      status = IN_DOUBT;
    }
    boolean clean = state.isUnchanged() && status < CRASHED && !Thread.interrupted();
    // A processor may have printed half a line.
    channel.answer(
        request,
        text.getBuffer().length() == 0 ? "" : "\n" + text,
        status,
        clean ? Channel.Fitness.REUSABLE : Channel.Fitness.SPENT);
  }

  @SuppressWarnings("StatementSwitchToExpressionSwitch") // It is compiled for Java 8 too.
  private int perform(List<String> words, PrintWriter out) {
    List<String> rest = words.subList(1, words.size());
    try {
      switch (Verb.valueOf(words.get(0))) {
        case DESCRIBE:
          return describe(out);
        case COMPILE:
          return new Compilation(rest, managers, out).compile();
        case COMPILE_WARM:
          return new Compilation(rest, managers, out).compileWarm();
        case LINK:
          return new Compilation(rest, managers, out).link();
        default:
          return disassemble(rest.toArray(new String[0]), out);
      }
    } catch (IOException | ReflectiveOperationException | RuntimeException | Error e) {
      e.printStackTrace(out);
      return CRASHED;
    }
  }

  private static int disassemble(String[] words, PrintWriter out)
      throws ReflectiveOperationException {
    if (FEATURE == 8) {
      return (Integer)
          Class.forName("com.sun.tools.javap.Main")
              .getMethod("run", String[].class, PrintWriter.class)
              .invoke(null, words, out);
    }
    Class<?> tools = Class.forName("java.util.spi.ToolProvider");
    Object javap =
        ((Optional<?>) tools.getMethod("findFirst", String.class).invoke(null, "javap")).get();
    return (Integer)
        tools
            .getMethod("run", PrintWriter.class, PrintWriter.class, String[].class)
            .invoke(javap, out, out, words);
  }

  private static int describe(PrintWriter out) {
    if (ClassLoader.getSystemResource("com/sun/tools/javac/Main.class") == null) {
      out.println("it has no compiler; a JDK is needed, not a JRE");
      return REFUSED;
    }
    out.println(FEATURE);
    out.println(System.getProperty("os.name"));
    out.println(System.getProperty("os.arch"));
    out.println(System.getProperty("sun.arch.data.model", "64"));
    out.println(ByteOrder.nativeOrder());
    return 0;
  }
}
