package io.github.dgrun.internal.toolchain.javac.guest;

import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs one class under TestNG or JUnit, of whichever version the test's class path has. */
final class Frameworks {

  /** How many tests ended in each way. */
  static final class Tally {
    long passed;
    long failed;
    long skipped;

    int status(boolean mayBeEmpty) {
      System.out.println(passed + " passed, " + failed + " failed, " + skipped + " skipped");
      if (failed > 0 || passed > 0) {
        return failed > 0 ? 1 : 0;
      } else if (skipped > 0 || mayBeEmpty) {
        return OneAction.skipped(skipped > 0 ? "its methods were all skipped" : OneAction.HELPER);
      }
      System.err.println("the class has no test method");
      return OneAction.UNFIT;
    }
  }

  private final ClassLoader loader;
  private final Tally tally = new Tally();

  private Frameworks(ClassLoader loader) {
    this.loader = loader;
  }

  static Tally testNg(Class<?> test, ClassLoader loader) throws ReflectiveOperationException {
    Frameworks own = new Frameworks(loader);
    Class<?> runners = own.type("org.testng.TestNG");
    Object runner = runners.getConstructor(boolean.class).newInstance(false);
    Class<?>[] listeners = {
      own.type("org.testng.ITestListener"), own.type("org.testng.IConfigurationListener")
    };
    InvocationHandler listener =
        (proxy, method, arguments) ->
            method.getDeclaringClass() == Object.class
                ? method.getName().equals("equals") ? proxy == arguments[0] : method.invoke(own)
                : own.heard(method.getName(), arguments, method.getReturnType());
    runners
        .getMethod("setTestClasses", Class[].class)
        .invoke(runner, (Object) new Class<?>[] {test});
    runners.getMethod("setVerbose", int.class).invoke(runner, 0);
    runners
        .getMethod("addListener", own.type("org.testng.ITestNGListener"))
        .invoke(runner, Proxy.newProxyInstance(loader, listeners, listener));
    runners.getMethod("run").invoke(runner);
    if (own.tally.failed == 0 && (Boolean) runners.getMethod("hasFailure").invoke(runner)) {
      own.tally.failed++;
    }
    return own.tally;
  }

  /** TestNG skips a test whose data provider threw, which is a failure. */
  private synchronized @Nullable Object heard(
      String event, Object @Nullable [] arguments, Class<?> answer)
      throws ReflectiveOperationException {
    if (event.equals("onTestSuccess")) {
      tally.passed++;
    } else if (arguments != null
        && arguments.length == 1
        && event.matches("onTest(Failure|FailedWithTimeout|Skipped)|onConfigurationFailure")) {
      Class<?> results = type("org.testng.ITestResult");
      Throwable thrown = (Throwable) results.getMethod("getThrowable").invoke(arguments[0]);
      if (event.endsWith("Skipped")
          && (thrown == null || type("org.testng.SkipException").isInstance(thrown))) {
        tally.skipped++;
      } else {
        fail(String.valueOf(results.getMethod("getName").invoke(arguments[0])), thrown);
      }
    }
    // A listener is asked whether it is enabled.
    return answer == boolean.class ? true : null;
  }

  private void fail(String name, @Nullable Throwable thrown) {
    tally.failed++;
    System.err.println(name + " failed");
    if (thrown != null) {
      System.err.print("Exception in thread \"main\" ");
      thrown.printStackTrace(System.err);
    }
  }

  static Tally junit(Class<?> test, ClassLoader loader) throws ReflectiveOperationException {
    Frameworks own = new Frameworks(loader);
    if (loader.getResource("org/junit/platform/launcher/Launcher.class") != null) {
      own.onPlatform(test);
    } else {
      own.onJunit4(test);
    }
    return own.tally;
  }

  private void onPlatform(Class<?> test) throws ReflectiveOperationException {
    String launcher = "org.junit.platform.launcher.";
    Object selector =
        type("org.junit.platform.engine.discovery.DiscoverySelectors")
            .getMethod("selectClass", Class.class)
            .invoke(null, test);
    Class<?> builders = type(launcher + "core.LauncherDiscoveryRequestBuilder");
    Object builder = builders.getMethod("request").invoke(null);
    builders
        .getMethod("selectors", List.class)
        .invoke(builder, Collections.singletonList(selector));
    Object listener =
        type(launcher + "listeners.SummaryGeneratingListener").getConstructor().newInstance();
    Object listeners = Array.newInstance(type(launcher + "TestExecutionListener"), 1);
    Array.set(listeners, 0, listener);
    type(launcher + "Launcher")
        .getMethod("execute", type(launcher + "LauncherDiscoveryRequest"), listeners.getClass())
        .invoke(
            type(launcher + "core.LauncherFactory").getMethod("create").invoke(null),
            builders.getMethod("build").invoke(builder),
            listeners);
    Object summary = listener.getClass().getMethod("getSummary").invoke(listener);
    Class<?> summaries = type(launcher + "listeners.TestExecutionSummary");
    Class<?> failures = type(summaries.getName() + "$Failure");
    for (Object failure : (List<?>) summaries.getMethod("getFailures").invoke(summary)) {
      Object id = failures.getMethod("getTestIdentifier").invoke(failure);
      fail(
          String.valueOf(id.getClass().getMethod("getDisplayName").invoke(id)),
          (Throwable) failures.getMethod("getException").invoke(failure));
    }
    tally.passed = (Long) summaries.getMethod("getTestsSucceededCount").invoke(summary);
    for (String count : Arrays.asList("TestsSkipped", "TestsAborted", "ContainersAborted")) {
      tally.skipped += (Long) summaries.getMethod("get" + count + "Count").invoke(summary);
    }
  }

  private void onJunit4(Class<?> test) throws ReflectiveOperationException {
    Object result =
        type("org.junit.runner.JUnitCore")
            .getMethod("runClasses", Class[].class)
            .invoke(null, (Object) new Class<?>[] {test});
    Class<?> failures = type("org.junit.runner.notification.Failure");
    Class<?> results = result.getClass();
    for (Object failure : (List<?>) results.getMethod("getFailures").invoke(result)) {
      fail(
          String.valueOf(failures.getMethod("getTestHeader").invoke(failure)),
          (Throwable) failures.getMethod("getException").invoke(failure));
    }
    tally.skipped = (Integer) results.getMethod("getIgnoreCount").invoke(result);
    tally.passed = (Integer) results.getMethod("getRunCount").invoke(result) - tally.failed;
    try {
      int assumed = (Integer) results.getMethod("getAssumptionFailureCount").invoke(result);
      tally.skipped += assumed;
      tally.passed -= assumed;
    } catch (NoSuchMethodException e) {
      // Before 4.13, they count as passed.
    }
  }

  private Class<?> type(String name) throws ClassNotFoundException {
    return Class.forName(name, true, loader);
  }
}
