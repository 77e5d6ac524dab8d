package io.github.dgrun.internal.abi.elf;

import io.github.dgrun.internal.support.CannotRunException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** The start of an ELF file: enough to say why it cannot be checked, which readelf does not. */
record ElfHeader(int bits, ByteOrder order, int machine, boolean hasSections) {
  private static final int SHARED_OBJECT = 3;
  private static final int X86_64 = 62;

  static ElfHeader read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return parse(file, in.readNBytes(64), Files.size(file));
    } catch (IOException e) {
      throw CannotRunException.io("read", file, e);
    }
  }

  private static ElfHeader parse(Path file, byte[] start, long length) {
    if (start.length < 64) {
      throw new CannotRunException(file + " is truncated: it ends inside its ELF header");
    }
    boolean wide = start[4] == 2;
    ByteBuffer header =
        ByteBuffer.wrap(start)
            .order(start[5] == 2 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int type = header.getChar(16);
    if (type != SHARED_OBJECT) {
      String kind =
          switch (type) {
            case 1 -> "an object file";
            case 2 -> "an executable";
            case 4 -> "a core dump";
            default -> "an ELF file of type " + type;
          };
      throw new CannotRunException(file + " is " + kind + ", not a shared library");
    }
    long sections = wide ? header.getLong(40) : Integer.toUnsignedLong(header.getInt(32));
    long end = sections + (long) header.getChar(wide ? 58 : 46) * header.getChar(wide ? 60 : 48);
    if (end > length) {
      throw new CannotRunException(
          file + " is truncated: it has " + length + " bytes, and its header speaks of " + end);
    }
    return new ElfHeader(wide ? 64 : 32, header.order(), header.getChar(18), sections != 0);
  }

  boolean isX8664() {
    return machine == X86_64;
  }

  String architecture() {
    return bits
        + "-bit "
        + (order.equals(ByteOrder.BIG_ENDIAN) ? "big" : "little")
        + "-endian, ELF machine "
        + machine;
  }
}
