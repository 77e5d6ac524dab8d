package io.github.dgrun.internal.toolchain.gcc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.support.process.Programs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files that make up a compiler, an assembler or a linker. */
final class ToolFiles {
  private static final int HEAD_BYTES = 4096;
  private static final int MAX_CHAIN = 8;

  /** ELF, Mach-O and PE. */
  private static final Pattern BINARY =
      Pattern.compile("\\x7fELF|\\xcf\\xfa\\xed\\xfe|\\xca\\xfe\\xba\\xbe|MZ");

  /** Any other script may read anything, and add any flag. */
  private static final Pattern FORWARDER =
      Pattern.compile("#! ?/bin/(?:ba)?sh\n(?:#.*\n|\n)*+(?:exec )?([\\w./+-]+) \"\\$@\"\\s*");

  private static final Pattern COMPILER =
      Pattern.compile("(.*-)?(x?gcc|x?g\\+\\+|c\\+\\+|cc|clang(\\+\\+)?)(-[\\w.]+)*(\\.exe)?");

  private ToolFiles() {}

  /**
   * Whether this command is a compiler itself, and not a launcher that is linked under its name.
   */
  static boolean isCompiler(List<String> command) {
    Optional<List<Path>> chain = command.size() == 1 ? chain(command.get(0)) : Optional.empty();
    try {
      return chain.isPresent()
          && COMPILER
              .matcher(
                  String.valueOf(
                      chain.get().get(chain.get().size() - 1).toRealPath().getFileName()))
              .matches();
    } catch (IOException e) {
      return false;
    }
  }

  /** Those of the programs that exist, with their shared libraries, unless one is a wrapper. */
  static Optional<List<Path>> of(List<String> programs) {
    List<Path> files = new ArrayList<>();
    for (String program : programs) {
      Optional<List<Path>> chain = chain(program);
      if (chain.isEmpty() && Programs.find(program).isPresent()) {
        return Optional.empty();
      }
      chain.ifPresent(files::addAll);
    }
    List<String> ldd = Lists.concat(List.of("ldd"), files.stream().map(Path::toString).toList());
    files.addAll(LoadedLibraries.named(Processes.run(Command.of(ldd)).text()));
    return Optional.of(files.stream().distinct().toList());
  }

  /** A binary, after any scripts that do nothing but hand their arguments on to it. */
  private static Optional<List<Path>> chain(String program) {
    List<Path> files = new ArrayList<>();
    Optional<Path> file = Programs.find(program);
    while (file.isPresent() && files.size() < MAX_CHAIN) {
      files.add(file.get());
      String head = head(file.get());
      if (BINARY.matcher(head).lookingAt()) {
        return Optional.of(files);
      }
      Matcher forwarder = FORWARDER.matcher(head);
      file =
          head.length() < HEAD_BYTES && forwarder.matches()
              ? Programs.find(forwarder.group(1))
              : Optional.empty();
    }
    return Optional.empty();
  }

  static String head(Path file) {
    return bytes(file, HEAD_BYTES);
  }

  /** A character for each byte of a file; none if it cannot be read. */
  static String bytes(Path file) {
    return bytes(file, Integer.MAX_VALUE);
  }

  static String bytes(Path file, int limit) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(limit), ISO_8859_1);
    } catch (IOException e) {
      return "";
    }
  }
}
