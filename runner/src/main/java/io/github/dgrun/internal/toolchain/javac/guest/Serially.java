package io.github.dgrun.internal.toolchain.javac.guest;

import java.io.IOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Serves one request at a time, while another thread watches for the end of the input. */
final class Serially {
  /** What is done for each request. */
  interface Service {
    void serve(Channel.Request request) throws IOException, InterruptedException;
  }

  private Serially() {}

  static void serve(Channel channel, Service service) throws IOException, InterruptedException {
    BlockingQueue<Channel.Request> requests = new LinkedBlockingQueue<>();
    Thread reader =
        new Thread(
            () -> {
              while (true) {
                requests.add(channel.next());
              }
            });
    reader.setDaemon(true);
    reader.start();
    while (true) {
      service.serve(requests.take());
    }
  }
}
