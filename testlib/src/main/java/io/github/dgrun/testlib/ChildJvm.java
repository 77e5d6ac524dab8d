package io.github.dgrun.testlib;

import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Runs a lambda in a new JVM, under a real heap limit or another environment.
 *
 * <pre>{@code
 * ChildJvm.create()
 *     .withMaxHeapMegabytes(16)
 *     .withEnvironment("APP_MODE", "small")
 *     .run(() -> verify("small".equals(System.getenv("APP_MODE"))));
 * }</pre>
 *
 * <p>The lambda is serialized, so what it captures must be serializable, and changes to that do not
 * come back. The child has this JVM's classes, all on its class path, and assertions enabled. Its
 * output goes to {@code System.out} and {@code System.err}.
 *
 * <p>What the lambda throws is thrown here, and a skip stays a skip. Running out of memory, exiting
 * before the lambda returns, and a timeout are each an {@link AssertionError}. Instances are
 * immutable.
 */
public final class ChildJvm {
  /** Code for a child JVM. */
  @FunctionalInterface
  public interface Code extends Serializable {
    /** Runs in the child. */
    void run() throws Exception;
  }

  private final List<String> options;
  private final Consumer<Map<String, String>> environmentChanges;
  private final Duration timeout;

  private ChildJvm(
      List<String> options, Consumer<Map<String, String>> environmentChanges, Duration timeout) {
    this.options = options;
    this.environmentChanges = environmentChanges;
    this.timeout = timeout;
  }

  /** A child with this process's environment and working folder, and a timeout of five minutes. */
  public static ChildJvm create() {
    return new ChildJvm(List.of(), environment -> {}, Duration.ofMinutes(5));
  }

  /** Limits the heap, in units of 2<sup>20</sup> bytes. A JVM needs about 4 to start. */
  public ChildJvm withMaxHeapMegabytes(int megabytes) {
    // _JAVA_OPTIONS overrides the command line, and so could lift the limit unnoticed.
    return withOptions("-Xmx" + Arguments.atLeast(1, megabytes, "the heap limit") + "m")
        .withoutEnvironment("_JAVA_OPTIONS");
  }

  /** Sets an environment variable. */
  public ChildJvm withEnvironment(String name, String value) {
    return new ChildJvm(
        options, environmentChanges.andThen(environment -> environment.put(name, value)), timeout);
  }

  /** Removes an environment variable. */
  public ChildJvm withoutEnvironment(String name) {
    return new ChildJvm(
        options, environmentChanges.andThen(environment -> environment.remove(name)), timeout);
  }

  /** Adds options of the {@code java} command, such as {@code -Dname=value} or {@code -Xss256k}. */
  public ChildJvm withOptions(String... more) {
    return new ChildJvm(
        Stream.concat(options.stream(), Arrays.stream(more)).toList(), environmentChanges, timeout);
  }

  /** Sets how long the child may run before it and its descendants are killed. */
  public ChildJvm withTimeout(Duration limit) {
    Arguments.atLeast(1, limit.toMillis(), "the timeout in milliseconds");
    return new ChildJvm(options, environmentChanges, limit);
  }

  /** Runs the code in a new JVM, and waits for it. */
  public void run(Code code) {
    Throwables.run(
        () -> {
          try (ChildFiles files = ChildFiles.create()) {
            files.writeCode(code);
            files.writeClassPath(ClassPaths.of(code.getClass()));
            Subprocess.Result result =
                Subprocess.run(command(files), timeout, Subprocess.Echo.OUTPUT);
            judge(files.readOutcome(code.getClass().getClassLoader()), result);
          }
        });
  }

  private ProcessBuilder command(ChildFiles files) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-ea");
    if (ManagementFactory.getRuntimeMXBean().getInputArguments().contains("--enable-preview")) {
      command.add("--enable-preview");
    }
    for (String property : List.of("dgrun.source", "basedir")) {
      Optional.ofNullable(System.getProperty(property))
          .ifPresent(value -> command.add("-D" + property + "=" + value));
    }
    command.add("@" + files.classPathArguments());
    command.addAll(options);
    command.addAll(List.of(ChildMain.class.getName(), files.folder().toString()));
    ProcessBuilder builder = new ProcessBuilder(command);
    environmentChanges.accept(builder.environment());
    return builder;
  }

  private void judge(Optional<ChildOutcome> reported, Subprocess.Result result) {
    if (reported.isEmpty()) {
      throw new AssertionError(
          "the child JVM exited with status "
              + result.status()
              + " before the code returned"
              + result.outputForMessage());
    }
    ChildOutcome outcome = reported.get();
    if (outcome instanceof ChildOutcome.Skipped skipped) {
      throw Skip.exception(skipped.reason());
    }
    if (outcome instanceof ChildOutcome.ClassMissing missing) {
      throw new IllegalStateException(
          "the child JVM cannot find the class "
              + missing.name()
              + "; it must be compiled to a folder or a jar, not run from its source file");
    }
    if (outcome instanceof ChildOutcome.Threw threw) {
      // JUnit abandons the whole run when it sees an OutOfMemoryError.
      if (threw.thrown() instanceof OutOfMemoryError) {
        throw new AssertionError(
            "the child JVM ran out of memory with the options "
                + options
                + ": "
                + threw.thrown().getMessage(),
            threw.thrown());
      }
      throw Throwables.rethrow(threw.thrown());
    }
    if (result.status() != 0) {
      throw new AssertionError(
          "the code returned, but the child JVM exited with status "
              + result.status()
              + result.outputForMessage());
    }
  }
}
