package io.github.dgrun.internal.toolchain.javac.guest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.testlib.internal.TestMain;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.List;

/**
 * Runs tests one after another, each with its own classes, thread and standard streams. A request
 * is the test's file, its main class and its class path. It is sent only tests that cannot reach
 * anything else that is shared.
 */
public final class RunServer implements Runnable {
  /** The status of a run whose failure may be this JVM's doing and not the test's. */
  public static final int IN_DOUBT = 125;

  /** The argument which says that JaCoCo's agent is in this JVM. */
  public static final String COVERAGE = "coverage";

  /** The size of the JDK's own buffer, in which a last lone byte is lost. */
  private static final int BUFFER_BYTES = 128;

  /** A JVM grows with the classes that it has loaded, and a new one is cheap. */
  private static final int MAX_TESTS = 200;

  static final FileOutputStream OUT = unclosable(FileDescriptor.out);
  static final FileOutputStream ERR = unclosable(FileDescriptor.err);

  private final ClassLoader loader;
  private final String mainClass;
  private int status = IN_DOUBT;
  private volatile boolean failedElsewhere;

  private RunServer(ClassLoader loader, String mainClass) {
    this.loader = loader;
    this.mainClass = mainClass;
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    TestMain.setProperties();
    Channel channel = new Channel();
    boolean covered = Arrays.asList(arguments).contains(COVERAGE);
    channel.serveInTurn(request -> serve(channel, request, covered));
  }

  /** JaCoCo writes at the JVM's exit, which a JVM that is killed never reaches. */
  private static boolean savedCoverage() {
    try {
      Object agent = Class.forName("org.jacoco.agent.rt.RT").getMethod("getAgent").invoke(null);
      Class.forName("org.jacoco.agent.rt.IAgent")
          .getMethod("dump", boolean.class)
          .invoke(agent, true);
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  private static void serve(Channel channel, Channel.Request request, boolean covered)
      throws IOException, InterruptedException {
    List<String> words = request.words;
    System.setProperty("dgrun.source", words.get(0));
    System.setProperty("java.class.path", words.get(2));
    System.setOut(new PrintStream(new BufferedOutputStream(OUT, BUFFER_BYTES), true, UTF_8.name()));
    System.setErr(new PrintStream(new BufferedOutputStream(ERR, BUFFER_BYTES), true, UTF_8.name()));
    int threads = JvmState.threads();
    int status;
    try (URLClassLoader loader = Loaders.over(Loaders.entries(words.get(2)))) {
      RunServer test = new RunServer(loader, words.get(1));
      Thread thread = new Thread(test, "main");
      thread.setContextClassLoader(loader);
      Thread.setDefaultUncaughtExceptionHandler((other, thrown) -> test.failedElsewhere = true);
      thread.start();
      thread.join();
      status = test.failedElsewhere ? IN_DOUBT : test.status;
    }
    // Threads that outlive main may yet change the outcome.
    status = JvmState.threads() > threads ? IN_DOUBT : status;
    if (covered && status != IN_DOUBT && !savedCoverage()) {
      status = IN_DOUBT;
    }
    boolean spent = status == IN_DOUBT || request.number >= MAX_TESTS;
    channel.answer(request, "", status, spent ? Channel.Fitness.SPENT : Channel.Fitness.REUSABLE);
  }

  @Override
  public void run() {
    try {
      status = TestMain.run(loader, mainClass, new String[0]);
    } catch (VirtualMachineError | LinkageError e) {
      status = IN_DOUBT;
    } catch (Throwable thrown) {
      TestMain.print(Thread.currentThread(), thrown);
      status = 1;
    }
  }

  private static FileOutputStream unclosable(FileDescriptor descriptor) {
    return new FileOutputStream(descriptor) {
      @Override
      public void close() {}
    };
  }
}
