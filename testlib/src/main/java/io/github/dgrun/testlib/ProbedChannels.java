package io.github.dgrun.testlib;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channel;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;

/** The channel wrappers of {@link IoProbe}. */
final class ProbedChannels {
  private ProbedChannels() {}

  private interface BufferCall {
    int apply(ByteBuffer buffer) throws IOException;
  }

  private abstract static class Probed implements Channel {
    private final IoGate gate;
    private final Channel wrapped;

    Probed(IoGate gate, Channel wrapped) {
      this.gate = gate;
      this.wrapped = wrapped;
    }

    final int transfer(Event event, ByteBuffer buffer, BufferCall call) throws IOException {
      return gate.transfer(
          event,
          buffer.remaining(),
          allowed -> {
            ByteBuffer window = buffer.slice(buffer.position(), allowed);
            int count = call.apply(window);
            if (window.position() != Math.max(count, 0)) {
              throw gate.breach(
                  "the wrapped channel returned "
                      + count
                      + ", but moved the position by "
                      + window.position());
            }
            buffer.position(buffer.position() + window.position());
            return count;
          });
    }

    @Override
    public final boolean isOpen() {
      return !gate.isClosed() && wrapped.isOpen();
    }

    @Override
    public final void close() throws IOException {
      gate.close(wrapped);
    }
  }

  static final class Source extends Probed implements ReadableByteChannel {
    private final ReadableByteChannel source;

    Source(IoGate gate, ReadableByteChannel source) {
      super(gate, source);
      this.source = source;
    }

    @Override
    public int read(ByteBuffer buffer) throws IOException {
      return transfer(Event.READ, buffer, source::read);
    }
  }

  static final class Sink extends Probed implements WritableByteChannel {
    private final WritableByteChannel target;

    Sink(IoGate gate, WritableByteChannel target) {
      super(gate, target);
      this.target = target;
    }

    @Override
    public int write(ByteBuffer buffer) throws IOException {
      return transfer(Event.WRITE, buffer, target::write);
    }
  }
}
