package io.github.dgrun.testlib.internal;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Starts a test as {@code java} would, and turns a skip into the status that dgrun knows. */
public final class TestMain {
  /** The status of a test that skipped itself. */
  public static final int SKIPPED = 77;

  /** Matched by name, because a pooled test has a copy of testlib to itself. */
  private static final String SKIP = "io.github.dgrun.testlib.SkippedException";

  private TestMain() {}

  /** Takes the test's class, and then its arguments. */
  public static void main(String[] words) throws Throwable {
    String[] arguments = Arrays.copyOfRange(words, 1, words.length);
    if (run(ClassLoader.getSystemClassLoader(), words[0], arguments) == SKIPPED) {
      System.exit(SKIPPED);
    }
  }

  /** Calls the class's {@code main}. Returns 0 or {@link #SKIPPED}, or throws what it threw. */
  public static int run(ClassLoader loader, String name, String[] arguments) throws Throwable {
    Throwable thrown;
    try {
      call(Class.forName(name, true, loader), arguments);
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

  private static void call(Class<?> type, String[] arguments) throws ReflectiveOperationException {
    Optional<Method> usual = find(type, String[].class);
    Method main = usual.isPresent() ? usual.get() : find(type).orElseThrow();
    main.setAccessible(true);
    Object instance = null;
    if (!Modifier.isStatic(main.getModifiers())) {
      Constructor<?> constructor = type.getDeclaredConstructor();
      constructor.setAccessible(true);
      instance = constructor.newInstance();
    }
    main.invoke(instance, usual.isPresent() ? new Object[] {arguments} : new Object[0]);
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
    return Optional.empty();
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
        while (end > 0 && "java.base".equals(frames[end - 1].getModuleName())) {
          end--;
        }
        next.setStackTrace(Arrays.copyOf(frames, end));
      }
    }
    return thrown;
  }
}
