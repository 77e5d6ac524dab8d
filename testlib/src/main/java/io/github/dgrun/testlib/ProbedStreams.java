package io.github.dgrun.testlib;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;

/** The {@code java.io} wrappers of {@link IoProbe}. */
final class ProbedStreams {
  private ProbedStreams() {}

  static final class Input extends InputStream {
    private final IoGate gate;
    private final InputStream source;

    Input(IoGate gate, InputStream source) {
      this.gate = gate;
      this.source = source;
    }

    @Override
    public int read() throws IOException {
      // Goes to the wrapped read(), not to its bulk form: a signed byte there is a common bug.
      int[] value = {-1};
      gate.transfer(
          Event.READ,
          1,
          one -> {
            value[0] = source.read();
            if (value[0] < -1 || value[0] > 255) {
              throw gate.breach("the wrapped read() returned " + value[0] + ", outside -1 to 255");
            }
            return value[0] == -1 ? -1 : 1;
          });
      return value[0];
    }

    @Override
    public int read(byte[] array, int offset, int length) throws IOException {
      return gate.read(
          array.length, offset, length, allowed -> source.read(array, offset, allowed));
    }

    @Override
    public long skip(long units) throws IOException {
      int wanted = (int) Math.max(0, Math.min(units, Integer.MAX_VALUE));
      return gate.transfer(Event.READ, wanted, allowed -> Math.toIntExact(source.skip(allowed)));
    }

    @Override
    public int available() throws IOException {
      gate.checkOpen("available");
      return gate.withinOneRead(source.available());
    }

    @Override
    public void close() throws IOException {
      gate.close(source);
    }
  }

  static final class Output extends OutputStream {
    private final IoGate gate;
    private final OutputStream target;

    Output(IoGate gate, OutputStream target) {
      this.gate = gate;
      this.target = target;
    }

    @Override
    public void write(int value) throws IOException {
      gate.write(1, 0, 1, (from, count) -> target.write(value));
    }

    @Override
    public void write(byte[] array, int offset, int length) throws IOException {
      gate.write(array.length, offset, length, (from, count) -> target.write(array, from, count));
    }

    @Override
    public void flush() throws IOException {
      gate.flush(target);
    }

    @Override
    public void close() throws IOException {
      gate.close(target);
    }
  }

  static final class CharInput extends Reader {
    private final IoGate gate;
    private final Reader reader;

    CharInput(IoGate gate, Reader reader) {
      this.gate = gate;
      this.reader = reader;
    }

    @Override
    public int read(char[] array, int offset, int length) throws IOException {
      return gate.read(
          array.length, offset, length, allowed -> reader.read(array, offset, allowed));
    }

    @Override
    public long skip(long units) throws IOException {
      int wanted = (int) Math.min(Arguments.atLeast(0, units, "a skip"), Integer.MAX_VALUE);
      return gate.transfer(Event.READ, wanted, allowed -> Math.toIntExact(reader.skip(allowed)));
    }

    @Override
    public void close() throws IOException {
      gate.close(reader);
    }
  }

  static final class CharOutput extends Writer {
    private final IoGate gate;
    private final Writer writer;

    CharOutput(IoGate gate, Writer writer) {
      this.gate = gate;
      this.writer = writer;
    }

    @Override
    public void write(char[] array, int offset, int length) throws IOException {
      gate.write(array.length, offset, length, (from, count) -> writer.write(array, from, count));
    }

    @Override
    public void flush() throws IOException {
      gate.flush(writer);
    }

    @Override
    public void close() throws IOException {
      gate.close(writer);
    }
  }
}
