package io.github.dgrun.internal.support.process;

import io.github.dgrun.internal.support.platform.CommandLines;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A process to start.
 *
 * @param environment variables set on top of dgrun's own; the value {@link #UNSET} removes one
 * @param input the file to read standard input from; without one, input is at its end
 * @param trace the file to which the {@link Tracer} is to add, if the command is watched
 */
public record Command(
    List<String> arguments,
    Path folder,
    Map<String, String> environment,
    @Nullable Path input,
    Duration timeout,
    @Nullable Path trace) {
  /** No real variable can hold this value. */
  public static final String UNSET = "\0";

  public Command(
      List<String> arguments,
      Path folder,
      Map<String, String> environment,
      @Nullable Path input,
      Duration timeout) {
    this(arguments, folder, environment, input, timeout, null);
  }

  /** A tool run in the current folder, with untranslated messages and five minutes to finish. */
  public static Command of(List<String> arguments) {
    return new Command(
        List.copyOf(arguments),
        Path.of("").toAbsolutePath(),
        Map.of("LC_ALL", "C"),
        null,
        Duration.ofMinutes(5));
  }

  public static Command of(String... arguments) {
    return of(List.of(arguments));
  }

  public Command withArguments(List<String> others) {
    return new Command(List.copyOf(others), folder, environment, input, timeout, trace);
  }

  public Command in(Path otherFolder) {
    return new Command(arguments, otherFolder, environment, input, timeout, trace);
  }

  public Command withEnvironment(Map<String, String> more) {
    Map<String, String> joined = new LinkedHashMap<>(environment);
    joined.putAll(more);
    return new Command(arguments, folder, joined, input, timeout, trace);
  }

  public Command withInput(@Nullable Path file) {
    return new Command(arguments, folder, environment, file, timeout, trace);
  }

  public Command withTimeout(Duration limit) {
    return new Command(arguments, folder, environment, input, limit, trace);
  }

  public Command tracedTo(@Nullable Path file) {
    return new Command(arguments, folder, environment, input, timeout, file);
  }

  /** The arguments as a shell would need them. */
  public String line() {
    return CommandLines.typed(arguments)
        + (input == null ? "" : " < " + CommandLines.typed(input.toString()));
  }
}
