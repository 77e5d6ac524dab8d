package io.github.dgrun.internal.toolchain.gcc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Once;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells programs for this machine's processor from others, which it may or may not start. */
final class Processor {
  /**
   * An ELF file opens with a mark, its word size and byte order. It names its processor later. A
   * Mach-O file has all three in its first bytes.
   */
  private static final int FORMAT_END = 6;

  private static final int PROCESSOR_START = 18;
  private static final int PROCESSOR_END = 20;
  private static final Once<String> OWN =
      new Once<>(() -> kind(Path.of(System.getProperty("java.home"), "bin", "java")));

  private Processor() {}

  static boolean isForeign(Path program) {
    if (!Files.isRegularFile(program)) {
      return false;
    }
    String kind = kind(program);
    return !kind.startsWith("#!") && !kind.equals(OWN.get());
  }

  private static String kind(Path program) {
    String head = new String(Disk.head(program, PROCESSOR_END), ISO_8859_1);
    return head.length() < PROCESSOR_END
        ? head
        : head.substring(0, FORMAT_END) + head.substring(PROCESSOR_START);
  }
}
