package io.github.dgrun.internal.toolchain.javac.guest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.lang.instrument.Instrumentation;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Does the actions of one test after another, until one may have left a trace in this JVM. A
 * request is a class path, the packages to export, a number of properties, those, and the action.
 */
public final class ActionServer {

  private static final int FIXED_WORDS = 3;

  /** How long a test's other threads may take to end. */
  private static final long GRACE_MILLIS = 200;

  private static @Nullable Instrumentation instrumentation;

  private ActionServer() {}

  public static void premain(String options, Instrumentation given) {
    instrumentation = given;
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    LoadWatcher watcher = new LoadWatcher(Objects.requireNonNull(instrumentation));
    Channel channel = new Channel();
    // The first call sets a property.
    new JvmState();
    channel.serveInTurn(request -> serve(channel, request, watcher));
  }

  private static void serve(Channel channel, Channel.Request request, LoadWatcher watcher)
      throws IOException, InterruptedException {
    List<String> words = request.words;
    int end = FIXED_WORDS + Integer.parseInt(words.get(2));
    if (!watcher.expect(words.get(1))) {
      channel.answer(request, "", OneAction.IN_DOUBT, Channel.Fitness.REUSABLE);
      return;
    }
    Properties usual = System.getProperties();
    Properties own = (Properties) usual.clone();
    for (String property : words.subList(FIXED_WORDS, end)) {
      String[] parts = property.split("=", 2);
      own.setProperty(parts[0], parts[1]);
    }
    own.setProperty("java.class.path", words.get(0));
    System.setProperties(own);
    System.setOut(new PrintStream(RunServer.OUT, true, UTF_8));
    System.setErr(new PrintStream(RunServer.ERR, true, UTF_8));
    List<Path> classPath = words.get(0).isEmpty() ? List.of() : Loaders.entries(words.get(0));
    int status;
    boolean clean;
    try (URLClassLoader loader = Loaders.over(classPath, ClassLoader.getSystemClassLoader())) {
      OneAction action = new OneAction(words.subList(end, words.size()), loader, true);
      JvmState state = new JvmState(action.threads::activeCount);
      status = action.run();
      Thread[] others = new Thread[action.threads.activeCount()];
      long deadline = System.currentTimeMillis() + GRACE_MILLIS;
      for (int count = action.threads.enumerate(others); count > 0; count--) {
        others[count - 1].join(Math.max(1, deadline - System.currentTimeMillis()));
      }
      clean = state.isUnchanged() && !watcher.sawSharedState() && status != OneAction.IN_DOUBT;
    }
    System.setProperties(usual);
    channel.answer(request, "", status, clean ? Channel.Fitness.REUSABLE : Channel.Fitness.SPENT);
  }
}
