package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.support.platform.Platform;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.support.process.Processes;
import java.time.Duration;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Asks a JVM at its time limit where its threads are. It is given the JVM's process id. */
final class ThreadDump implements LongConsumer {
  private static final Duration PATIENCE = Duration.ofSeconds(15);
  private static final int MAX_LINES_A_THREAD = 40;

  /** Threads that every JVM has, and those that start in dgrun's wait for requests. */
  private static final Pattern BYSTANDER =
      Pattern.compile(
          "^\"(Reference Handler|Finalizer|Common-Cleaner)\"|\\.guest\\.Channel\\.next\\("
              + "|\\.join\\(.*\\s+at \\S+\\.guest\\.(RunServer\\.serve|OneAction\\.run)\\(");

  /** Below this frame are only those with which dgrun starts a test. */
  private static final Pattern LAUNCHER =
      Pattern.compile(
          "(?s)(\\n\\tat ((jdk\\.internal|sun)\\.reflect|java\\.lang\\.(reflect|invoke))\\.[^\\n]*)*"
              + "\\n\\tat io\\.github\\.dgrun\\.testlib\\.internal\\.TestMain\\..*");

  private final Jdk jdk;
  private volatile String text = "";

  ThreadDump(Jdk jdk) {
    this.jdk = jdk;
  }

  @Override
  public void accept(long process) {
    Finished jcmd =
        Processes.run(
            Command.of(jdk.tool("jcmd"), Long.toString(process), "Thread.print")
                .withEnvironment(jdk.environment())
                .withTimeout(PATIENCE));
    text =
        jcmd.succeeded()
            ? "its threads at the time limit:\n" + threads(Platform.withPlainLineEnds(jcmd.text()))
            : "there is no thread dump: jcmd " + jcmd.exit().describe() + "\n";
  }

  /** The paragraphs that show the test's threads, or a deadlock among them. */
  private static String threads(String dump) {
    return Stream.of(dump.split("\n\n", -1))
        .filter(part -> part.contains("\n\tat ") || part.contains("deadlock"))
        .filter(part -> !BYSTANDER.matcher(part).find())
        .map(part -> LAUNCHER.matcher(part).replaceFirst(""))
        // After a thread's name come its priority and addresses.
        .map(part -> part.replaceFirst("^(\".*\") #\\d.*\\s+java\\.lang\\.Thread\\.State:", "$1"))
        .map(part -> part.lines().toList())
        .flatMap(ThreadDump::head)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static Stream<String> head(List<String> lines) {
    return lines.size() <= MAX_LINES_A_THREAD
        ? lines.stream()
        : Stream.concat(lines.stream().limit(MAX_LINES_A_THREAD), Stream.of("\t..."));
  }

  /** What the JVM printed, and then the dump if one was taken. */
  Output after(Output printed) {
    String gap = printed.text().isEmpty() || printed.text().endsWith("\n") ? "" : "\n";
    return text.isEmpty() ? printed : new Output(printed.text() + gap + text, printed.whole());
  }
}
