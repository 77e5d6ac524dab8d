package io.github.dgrun.testlib.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Starts a test as {@code java} would, turns a skip into the status that dgrun knows, and notes for
 * dgrun what an exit status cannot tell.
 */
public final class TestMain {
  /** The status of a test that skipped itself. */
  public static final int SKIPPED = 77;

  /** The variable that names the file for notes, each of which is a line. */
  public static final String NOTES = "DGRUN_JVM_NOTES";

  /** The note that the test's class was loaded, and that its code is the next to run. */
  public static final String REACHED = "reached";

  /** The note that a thread died of an exception. */
  public static final String UNCAUGHT = "uncaught";

  /** Begins the note that names the class of such an exception. */
  public static final String THREW = "threw: ";

  /** The variable that asks for a note of the same text when the JVM shuts down in order. */
  public static final String SHUTDOWN = "DGRUN_JVM_SHUTDOWN";

  /** Begins the note that a thread died because code could not be found or loaded. */
  public static final String NOT_LOADED = "not loaded: ";

  /** The property that names a file of {@code -D} options, parted by NULs. It is for Java 8. */
  public static final String PROPERTIES = "dgrun.properties";

  /** Matched by name, because a pooled test has a copy of testlib to itself. */
  private static final String SKIP = "io.github.dgrun.testlib.SkippedException";

  private TestMain() {}

  /** Takes the test's class, and then its arguments. */
  public static void main(String[] words) throws Throwable {
    setProperties();
    String[] arguments = Arrays.copyOfRange(words, 1, words.length);
    Class<?> type = Class.forName(words[0], false, ClassLoader.getSystemClassLoader());
    Start start = Start.of(type);
    Notes notes = new Notes(System.getenv(NOTES), Thread.getDefaultUncaughtExceptionHandler());
    Thread.setDefaultUncaughtExceptionHandler(notes);
    if (System.getenv(SHUTDOWN) != null) {
      Runtime.getRuntime().addShutdownHook(new Thread(notes::addShutdown));
    }
    notes.add(REACHED);
    if (run(start, arguments) == SKIPPED) {
      System.exit(SKIPPED);
    }
  }

  /** Sets those of the file {@link #PROPERTIES}, if there is one. */
  public static void setProperties() throws IOException {
    String file = System.getProperty(PROPERTIES);
    if (file != null) {
      for (String flag : new String(Files.readAllBytes(Paths.get(file)), UTF_8).split("\0", -1)) {
        String[] parts = flag.replaceFirst("^-D", "").split("=", 2);
        if (!parts[0].isEmpty()) {
          System.setProperty(parts[0], parts.length == 2 ? parts[1] : "");
        }
      }
    }
  }

  /** Says what the JVM says of an exception that nothing caught. */
  public static void print(Thread thread, Throwable thrown) {
    System.err.print("Exception in thread \"");
    System.err.print(thread.getName());
    System.err.print("\" ");
    thrown.printStackTrace(System.err);
  }

  /** Calls the class's {@code main}. Returns 0 or {@link #SKIPPED}, or throws what it threw. */
  public static int run(ClassLoader loader, String name, String[] arguments) throws Throwable {
    return run(Start.of(Class.forName(name, false, loader)), arguments);
  }

  private static int run(Start start, String[] arguments) throws Throwable {
    Throwable thrown;
    try {
      call(start, arguments);
      return 0;
    } catch (InvocationTargetException e) {
      thrown = e.getTargetException();
    } catch (ExceptionInInitializerError e) {
      thrown = e;
    }
    Throwable cause = thrown instanceof ExceptionInInitializerError ? thrown.getCause() : thrown;
    if (cause == null || !cause.getClass().getName().equals(SKIP)) {
      throw withoutLauncher(thrown);
    }
    System.out.println();
    System.out.println("dgrun-unsupported: " + cause.getMessage());
    return SKIPPED;
  }

  /** A linked class, its {@code main}, and the constructor that an instance method needs. */
  private static final class Start {
    final Class<?> type;
    final Method main;
    final Optional<Constructor<?>> constructor;

    private Start(Class<?> type, Method main, Optional<Constructor<?>> constructor) {
      this.type = type;
      this.main = main;
      this.constructor = constructor;
    }

    static Start of(Class<?> type) throws ReflectiveOperationException {
      Optional<Method> usual = find(type, String[].class);
      Method main = usual.isPresent() ? usual.get() : find(type).get();
      main.setAccessible(true);
      if (Modifier.isStatic(main.getModifiers())) {
        return new Start(type, main, Optional.empty());
      } else if (Modifier.isAbstract(type.getModifiers())) {
        throw new InstantiationException(type.getName());
      }
      Constructor<?> constructor = type.getDeclaredConstructor();
      constructor.setAccessible(true);
      return new Start(type, main, Optional.of(constructor));
    }
  }

  private static void call(Start start, String[] arguments) throws ReflectiveOperationException {
    Class.forName(start.type.getName(), true, start.type.getClassLoader());
    Object instance = start.constructor.isPresent() ? start.constructor.get().newInstance() : null;
    Method main = start.main;
    main.invoke(instance, main.getParameterCount() == 1 ? new Object[] {arguments} : new Object[0]);
  }

  private static Optional<Method> find(Class<?> type, Class<?>... parameters) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Method method : owner.getDeclaredMethods()) {
        if (method.getName().equals("main")
            && method.getReturnType() == void.class
            && !Modifier.isPrivate(method.getModifiers())
            && Arrays.equals(method.getParameterTypes(), parameters)) {
          return Optional.of(method);
        }
      }
    }
    try {
      // It may be an interface's default method.
      return Optional.of(type.getMethod("main", parameters));
    } catch (NoSuchMethodException e) {
      return Optional.empty();
    }
  }

  /** Cuts each trace of the chain off below the test's own first frame. */
  private static Throwable withoutLauncher(Throwable thrown) {
    List<Throwable> seen = new ArrayList<>();
    for (Throwable next = thrown; next != null && !seen.contains(next); next = next.getCause()) {
      seen.add(next);
      StackTraceElement[] frames = next.getStackTrace();
      int end = 0;
      while (end < frames.length && !frames[end].getClassName().equals(TestMain.class.getName())) {
        end++;
      }
      if (end < frames.length) {
        while (end > 0
            && frames[end - 1]
                .getClassName()
                .matches("(java\\.lang|jdk\\.internal|sun\\.(reflect|misc))\\..*")) {
          end--;
        }
        next.setStackTrace(Arrays.copyOf(frames, end));
      }
    }
    return thrown;
  }
}
