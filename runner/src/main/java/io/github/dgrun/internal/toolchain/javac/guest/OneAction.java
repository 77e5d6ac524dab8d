package io.github.dgrun.internal.toolchain.javac.guest;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Does one action of a jtreg test: a run of javac, a {@code main}, or a framework's tests. A JVM
 * that does only this ends with {@link #BASE} plus the status, which a test's own exit does not.
 */
public final class OneAction {

  public static final int BASE = 90;

  /** The action itself went wrong: there was no such class, or no test in it. */
  public static final int UNFIT = 6;

  /** The test skipped itself, and the output says why. */
  public static final int SKIPPED = 7;

  /** The failure may be the doing of a JVM that has served other tests. */
  public static final int IN_DOUBT = 8;

  /** What the first word asks for. The others are javac's arguments, or a class and its own. */
  public enum Verb {
    JAVAC,
    MAIN,
    TESTNG,
    JUNIT
  }

  /** Among a framework's arguments, it says that a class without tests is no mistake. */
  public static final String MAY_BE_EMPTY = "may-be-empty";

  /** The reason that such a class gives for running nothing. */
  public static final String HELPER = "it is a helper, with no test method";

  private final List<String> words;
  private final ClassLoader loader;
  private final boolean shared;
  private volatile int status = IN_DOUBT;
  private volatile boolean failedElsewhere;

  final ThreadGroup threads =
      new ThreadGroup("test") {
        @Override
        public void uncaughtException(Thread thread, Throwable thrown) {
          if (!thrown.getClass().getName().equals("java.lang.ThreadDeath")) {
            failedElsewhere = true;
            print(thread, thrown);
            main.interrupt();
          }
        }
      };
  private final Thread main = new Thread(threads, this::attempt, "main");

  OneAction(List<String> words, ClassLoader loader, boolean shared) {
    this.words = words;
    this.loader = loader;
    this.shared = shared;
  }

  public static void main(String[] words) throws InterruptedException {
    int status =
        new OneAction(Arrays.asList(words), ClassLoader.getSystemClassLoader(), false).run();
    System.out.flush();
    System.exit(BASE + status);
  }

  /** The action is over when its own thread is. Gives javac's status, or 1 for an exception. */
  int run() throws InterruptedException {
    main.setContextClassLoader(loader);
    main.start();
    main.join();
    return failedElsewhere && status != UNFIT ? 1 : status;
  }

  private void attempt() {
    Verb verb = Verb.valueOf(words.get(0));
    List<String> rest = words.subList(1, words.size());
    try {
      status = verb == Verb.JAVAC ? javac(rest) : runClass(verb, rest);
    } catch (InvocationTargetException e) {
      status = thrown(e.getTargetException(), verb);
    } catch (ReflectiveOperationException e) {
      System.err.println("cannot start " + rest.get(0) + ": " + e);
      status = UNFIT;
    } catch (RuntimeException | Error e) {
      status = thrown(e, verb);
    }
  }

  private int thrown(Throwable thrown, Verb verb) {
    if (thrown.getClass().getName().equals("jtreg.SkippedException")) {
      return skipped(String.valueOf(thrown.getMessage()));
    }
    print(Thread.currentThread(), thrown);
    if (shared && (thrown instanceof VirtualMachineError || thrown instanceof LinkageError)) {
      return IN_DOUBT;
    }
    return verb == Verb.JAVAC ? CompileServer.CRASHED : 1;
  }

  static int skipped(String reason) {
    System.out.println("\ndgrun-unsupported: " + reason);
    return SKIPPED;
  }

  private static void print(Thread thread, Throwable thrown) {
    System.err.print("Exception in thread \"" + thread.getName() + "\" ");
    thrown.printStackTrace(System.err);
  }

  /**
   * Prints javac's own messages, then what processors wrote to each stream, as jtreg joins them.
   */
  private static int javac(List<String> arguments) throws ReflectiveOperationException {
    PrintStream out = System.out;
    PrintStream err = System.err;
    StringWriter messages = new StringWriter();
    ByteArrayOutputStream toOut = new ByteArrayOutputStream();
    ByteArrayOutputStream toErr = new ByteArrayOutputStream();
    System.setOut(new PrintStream(toOut, true));
    System.setErr(new PrintStream(toErr, true));
    try {
      return (Integer)
          Class.forName("com.sun.tools.javac.Main")
              .getMethod("compile", String[].class, PrintWriter.class)
              .invoke(null, arguments.toArray(new String[0]), new PrintWriter(messages));
    } finally {
      System.setOut(out);
      System.setErr(err);
      out.print(messages);
      out.write(toOut.toByteArray(), 0, toOut.size());
      out.write(toErr.toByteArray(), 0, toErr.size());
      out.flush();
    }
  }

  private int runClass(Verb verb, List<String> rest) throws ReflectiveOperationException {
    Class<?> type = Class.forName(rest.get(0), false, loader);
    if (verb != Verb.MAIN) {
      Frameworks.Tally tally =
          verb == Verb.TESTNG ? Frameworks.testNg(type, loader) : Frameworks.junit(type, loader);
      return tally.status(rest.contains(MAY_BE_EMPTY));
    }
    Method method = mainOf(type);
    Object[] arguments = {rest.subList(1, rest.size()).toArray(new String[0])};
    Object instance = null;
    if (!Modifier.isStatic(method.getModifiers())) {
      java.lang.reflect.Constructor<?> constructor = type.getDeclaredConstructor();
      constructor.setAccessible(true);
      instance = constructor.newInstance();
    }
    method.invoke(instance, Arrays.copyOf(arguments, method.getParameterCount()));
    return 0;
  }

  /** Before Java 21, it and its class must be public, and it must be static. */
  private static Method mainOf(Class<?> type) throws NoSuchMethodException {
    if (CompileServer.FEATURE < 21) {
      Method usual = type.getMethod("main", String[].class);
      if (!Modifier.isStatic(usual.getModifiers())) {
        throw new NoSuchMethodException("a static main");
      }
      return usual;
    }
    Method found =
        Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
            .filter(one -> one.getName().equals("main") && !Modifier.isPrivate(one.getModifiers()))
            .filter(
                one ->
                    one.getParameterCount() == 0
                        || Arrays.equals(one.getParameterTypes(), new Class<?>[] {String[].class}))
            .max(Comparator.comparingInt(Method::getParameterCount))
            .orElseThrow(() -> new NoSuchMethodException("main"));
    if (!Modifier.isPublic(found.getModifiers() & found.getDeclaringClass().getModifiers())) {
      found.setAccessible(true);
    }
    return found;
  }
}
