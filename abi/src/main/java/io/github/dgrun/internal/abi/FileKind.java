package io.github.dgrun.internal.abi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** What a file is, by its content: names say little ({@code libc.so} is text). */
enum FileKind {
  ELF("an ELF file"),
  JAR("a jar"),
  ARCHIVE("a static library"),
  WINDOWS("a Windows binary"),
  MACH_O_OR_CLASS("a Mach-O binary or a single class file"),
  BINARY("a binary file of an unknown kind"),
  EMPTY("empty"),
  TEXT("text");

  private final String description;

  FileKind(String description) {
    this.description = description;
  }

  static FileKind of(Path file) {
    if (Files.isDirectory(file)) {
      throw new CannotRunException(file + " is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(512);
      String start = new String(bytes, ISO_8859_1);
      if (start.isEmpty()) {
        return EMPTY;
      } else if (start.startsWith("\177ELF")) {
        return ELF;
      } else if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
        return JAR;
      } else if (start.startsWith("!<arch>") || start.startsWith("!<thin>")) {
        return ARCHIVE;
      } else if (start.startsWith("\312\376\272\276") || start.startsWith("\372\355\376", 1)) {
        return MACH_O_OR_CLASS;
      } else if (start.indexOf(0) < 0 || Text.hasMark(bytes) || start.startsWith("\37\213")) {
        return TEXT;
      }
      return start.startsWith("MZ") ? WINDOWS : BINARY;
    } catch (IOException e) {
      throw CannotRunException.io("read", file, e);
    }
  }

  String description() {
    return description;
  }
}
