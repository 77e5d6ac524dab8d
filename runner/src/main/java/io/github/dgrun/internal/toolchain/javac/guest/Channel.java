package io.github.dgrun.internal.toolchain.javac.guest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;

/** Takes requests from standard input, and ends each answer on standard output. */
final class Channel {
  /** Whether this JVM is still as good as new. */
  enum Fitness {
    REUSABLE,
    SPENT
  }

  static final class Request {
    final int number;
    final List<String> words;

    Request(int number, List<String> words) {
      this.number = number;
      this.words = words;
    }
  }

  private final DataInputStream in = new DataInputStream(System.in);
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private final String mark;

  Channel() throws IOException {
    System.setIn(new ByteArrayInputStream(new byte[0]));
    mark = word();
  }

  /** The next request. The JVM ends with its input, so it never outlives dgrun. */
  Request next() {
    try {
      int number = in.readInt();
      List<String> words = new ArrayList<>();
      for (int count = in.readInt(); count > 0; count--) {
        words.add(word());
      }
      return new Request(number, words);
    } catch (IOException e) {
      throw halt(e);
    }
  }

  /** What is done for each request. */
  interface Service {
    void serve(Request request) throws IOException, InterruptedException;
  }

  /** Serves one request at a time, while another thread watches for the end of the input. */
  void serveInTurn(Service service) throws IOException, InterruptedException {
    BlockingQueue<Request> requests = new LinkedBlockingQueue<>();
    Thread reader = new Thread(() -> Stream.generate(this::next).forEach(requests::add));
    reader.setDaemon(true);
    reader.start();
    while (true) {
      service.serve(requests.take());
    }
  }

  private String word() throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return new String(bytes, UTF_8);
  }

  synchronized void answer(Request request, String output, int status, Fitness fitness) {
    StringBuilder text = new StringBuilder(output).append(mark).append(request.number);
    text.append(' ').append(status).append(fitness == Fitness.SPENT ? " last\n" : " more\n");
    try {
      out.write(text.toString().getBytes(UTF_8));
    } catch (IOException e) {
      throw halt(e);
    }
  }

  private static IllegalStateException halt(IOException cause) {
    Runtime.getRuntime().halt(1);
    return new IllegalStateException(cause);
  }
}
