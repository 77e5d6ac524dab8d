package io.github.dgrun.internal.support.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A process that stays to answer requests, from one thread or several.
 *
 * <p>Its input is a secret mark and then the requests, each a number and a list of words. It
 * answers by writing its output, and then a line of the mark, the request's number, a status, and
 * {@code more} or {@code last}. So whatever it writes, by whatever means, is part of an answer, and
 * nothing that it prints by chance can pass for one.
 */
public final class Resident implements AutoCloseable {
  /** What came of a request. */
  public sealed interface Reply {
    Exit exit();

    Output output();
  }

  /** The process finished the request. */
  public record Answered(Exit exit, Output output) implements Reply {}

  /** The process ended, was stopped at the request's time limit, or never started. */
  public record Unanswered(Exit exit, Output output) implements Reply {}

  private final String mark = "\u0001" + Long.toHexString(ThreadLocalRandom.current().nextLong());
  private final Map<Integer, CompletableFuture<Reply>> waiting = new HashMap<>();
  private final Command command;
  private final ChildProcess process;
  private final DataOutputStream requests;
  private int lastNumber;
  private @Nullable Reply end;
  private volatile boolean spent;
  private volatile int outputLimit = Output.LIMIT_BYTES;
  private @Nullable OutputCollector collector;

  /** Starts the process. The command's own time limit is not used. */
  @SuppressWarnings("FutureReturnValueIgnored") // The end reaches those who wait through finish.
  public Resident(Command command) {
    this.command = command;
    MarkedLines lines = new MarkedLines(mark, this::collect, this::answer);
    process = new ChildProcess(command, ChildProcess.Kind.RESIDENT, lines::add);
    process
        .start(
            () -> {
              lines.end();
              return takeOutput();
            })
        .whenComplete(this::finish);
    requests = new DataOutputStream(process.input());
  }

  public Command command() {
    return command;
  }

  /** Whether it will take another request. */
  public boolean isUsable() {
    return !spent && process.isAlive();
  }

  /** Waits for the answer. At the time limit the process is stopped, for all who use it. */
  public Reply ask(List<String> words, Duration timeout, int keptBytes) {
    return ask(words, timeout, keptBytes, id -> {});
  }

  /** The same, with a last look at a process that is at the time limit, given its id. */
  Reply ask(List<String> words, Duration timeout, int keptBytes, LongConsumer atTimeLimit) {
    outputLimit = keptBytes;
    CompletableFuture<Reply> answer = send(words);
    Reply late = new Unanswered(new Exit.TimedOut(timeout), Output.EMPTY);
    Reply reply = process.await(ActiveClock.completeAfter(timeout, answer.copy(), late));
    if (!reply.equals(late)) {
      return reply;
    }
    spent = true;
    process.id().ifPresent(atTimeLimit::accept);
    close();
    return new Unanswered(late.exit(), process.await(answer).output());
  }

  private CompletableFuture<Reply> send(List<String> words) {
    CompletableFuture<Reply> answer = new CompletableFuture<>();
    int number;
    synchronized (this) {
      if (end != null) {
        return CompletableFuture.completedFuture(end);
      }
      number = ++lastNumber;
      waiting.put(number, answer);
    }
    synchronized (requests) {
      try {
        if (requests.size() == 0) {
          write(mark);
        }
        requests.writeInt(number);
        requests.writeInt(words.size());
        for (String word : words) {
          write(word);
        }
        requests.flush();
      } catch (IOException e) {
        // It has ended, and finish will say how.
      }
    }
    return answer;
  }

  private void write(String word) throws IOException {
    byte[] bytes = word.getBytes(UTF_8);
    requests.writeInt(bytes.length);
    requests.write(bytes);
  }

  private synchronized void collect(byte[] chunk) {
    if (collector == null) {
      collector = new OutputCollector(outputLimit);
    }
    collector.add(chunk);
  }

  private synchronized Output takeOutput() {
    Output output = collector == null ? Output.EMPTY : collector.output();
    collector = null;
    return output;
  }

  private synchronized void answer(String line) {
    String[] fields = line.strip().split(" ", -1);
    if (fields[2].equals("last")) {
      spent = true;
    }
    Reply reply = new Answered(new Exit.Status(Integer.parseInt(fields[1])), takeOutput());
    CompletableFuture<Reply> answer = waiting.remove(Integer.parseInt(fields[0]));
    if (answer != null) {
      answer.complete(reply);
    }
  }

  private synchronized void finish(@Nullable Finished ended, @Nullable Throwable fault) {
    Reply reply =
        ended == null
            ? new Unanswered(new Exit.Lost(String.valueOf(fault)), Output.EMPTY)
            : new Unanswered(ended.exit(), ended.output());
    end = reply;
    waiting.values().forEach(answer -> answer.complete(reply));
    waiting.clear();
  }

  /** Stops the process and all that it started. */
  @Override
  public void close() {
    spent = true;
    process.destroy();
  }
}
