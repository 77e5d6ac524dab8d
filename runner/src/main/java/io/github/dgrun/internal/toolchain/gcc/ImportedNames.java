package io.github.dgrun.internal.toolchain.gcc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The names of the symbols that an ELF file takes from shared libraries or offers to them. */
final class ImportedNames {
  private static final int SHT_DYNSYM = 11;

  private ImportedNames() {}

  /**
   * The table of those names, each between two NULs. Debugging information would name much that is
   * never called. If there is no such table, all of the file.
   *
   * @param file a character for each byte
   */
  static String of(String file) {
    if (!file.startsWith("\177ELF") || file.length() < 64) {
      return file;
    }
    boolean wide = file.charAt(4) == 2;
    ByteBuffer bytes =
        ByteBuffer.wrap(file.getBytes(ISO_8859_1))
            .order(file.charAt(5) == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    try {
      int sections = address(bytes, wide ? 0x28 : 0x20, wide);
      int size = bytes.getChar(wide ? 0x3a : 0x2e);
      for (int i = 0; i < bytes.getChar(wide ? 0x3c : 0x30); i++) {
        int section = sections + i * size;
        if (bytes.getInt(section + 4) == SHT_DYNSYM) {
          int names = sections + size * bytes.getInt(section + (wide ? 0x28 : 0x18));
          int start = address(bytes, names + (wide ? 0x18 : 0x10), wide);
          int length = address(bytes, names + (wide ? 0x20 : 0x14), wide);
          // A static program that relocates itself has an empty table.
          return length > 1 ? file.substring(start, start + length) : file;
        }
      }
      return file;
    } catch (IndexOutOfBoundsException e) {
      return file;
    }
  }

  private static int address(ByteBuffer bytes, int at, boolean wide) {
    return wide ? (int) bytes.getLong(at) : bytes.getInt(at);
  }
}
