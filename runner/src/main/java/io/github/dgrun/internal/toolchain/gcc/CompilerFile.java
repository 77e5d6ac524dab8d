package io.github.dgrun.internal.toolchain.gcc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.process.Programs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a compiler from a wrapper, which could add flags that no command line shows. */
final class CompilerFile {
  private static final int HEAD_BYTES = 4096;
  private static final int MAX_CHAIN = 8;

  /** ELF, Mach-O and PE. */
  private static final Pattern BINARY =
      Pattern.compile("\\x7fELF|\\xcf\\xfa\\xed\\xfe|\\xca\\xfe\\xba\\xbe|MZ");

  /** Any other script than one that hands its arguments on may add any flag. */
  private static final Pattern FORWARDER =
      Pattern.compile("#! ?/bin/(?:ba)?sh\n(?:#.*\n|\n)*+(?:exec )?([\\w./+-]+) \"\\$@\"\\s*");

  private static final Pattern COMPILER =
      Pattern.compile("(.*-)?(x?gcc|x?g\\+\\+|c\\+\\+|cc|clang(\\+\\+)?)(-[\\w.]+)*(\\.exe)?");

  private CompilerFile() {}

  /**
   * Whether this command is a compiler itself, and not a launcher that is linked under its name.
   */
  static boolean isCompiler(List<String> command) {
    Optional<Path> file = command.size() == 1 ? Programs.find(command.get(0)) : Optional.empty();
    try {
      for (int step = 0; step < MAX_CHAIN && file.isPresent(); step++) {
        String head = head(file.get());
        if (BINARY.matcher(head).lookingAt()) {
          return COMPILER.matcher(String.valueOf(file.get().toRealPath().getFileName())).matches();
        }
        Matcher forwarder = FORWARDER.matcher(head);
        file =
            head.length() < HEAD_BYTES && forwarder.matches()
                ? Programs.find(forwarder.group(1))
                : Optional.empty();
      }
      return false;
    } catch (IOException e) {
      return false;
    }
  }

  static String head(Path file) {
    return new String(Disk.head(file, HEAD_BYTES), ISO_8859_1);
  }
}
