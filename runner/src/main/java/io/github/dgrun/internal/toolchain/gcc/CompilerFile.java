package io.github.dgrun.internal.toolchain.gcc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.UserFile;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.support.process.Programs;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells a compiler from a wrapper, which could add flags that no command line shows, and finds the
 * one behind ccache.
 */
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

  /** These settings of ccache choose another compiler, or put a further wrapper before it. */
  private static final Pattern REDIRECTS =
      Pattern.compile("(?m)\\) (compiler|path|prefix_command\\w*) = *\\S");

  private CompilerFile() {}

  /**
   * Whether this command is a compiler itself, and not a launcher that is linked under its name.
   */
  static boolean isCompiler(List<String> command) {
    Optional<Path> file = command.size() == 1 ? Programs.find(command.get(0)) : Optional.empty();
    for (int step = 0; step < MAX_CHAIN && file.isPresent(); step++) {
      String head = head(file.get());
      if (BINARY.matcher(head).lookingAt()) {
        return COMPILER
            .matcher(String.valueOf(UserFile.target(file.get()).getFileName()))
            .matches();
      }
      Matcher forwarder = FORWARDER.matcher(head);
      file =
          head.length() < HEAD_BYTES && forwarder.matches()
              ? Programs.find(forwarder.group(1))
              : Optional.empty();
    }
    return false;
  }

  private static String head(Path file) {
    return new String(Disk.head(file, HEAD_BYTES), ISO_8859_1);
  }

  /**
   * The command without ccache, if that would do nothing but run the compiler. It keeps nothing of
   * a command that links, and hides the compiler from the shortcuts.
   */
  static List<String> withoutCcache(List<String> command, ToolchainContext context) {
    Optional<Path> first = Programs.find(command.get(0)).filter(CompilerFile::isCcache);
    if (first.isEmpty() || context.shortcuts().plain()) {
      return command;
    }
    // Either "ccache g++", or a link to ccache that is named g++.
    boolean launcher = first.get().endsWith("ccache");
    List<String> words = command.subList(launcher ? 1 : 0, command.size());
    Optional<Path> compiler =
        words.stream()
            .findFirst()
            .flatMap(name -> behind(launcher ? name : String.valueOf(first.get().getFileName())));
    if (compiler.isEmpty() || !onlyCaches(UserFile.target(first.get()), context)) {
      return command;
    }
    context.trace(compiler.get() + " is called without ccache");
    return Lists.concat(List.of(compiler.get().toString()), words.subList(1, words.size()));
  }

  private static Optional<Path> behind(String name) {
    Stream<String> places =
        name.contains("/")
            ? Stream.of(name)
            : Stream.of(Environment.find("PATH").orElse("").split(File.pathSeparator))
                .filter(folder -> folder.startsWith("/"))
                .map(folder -> folder + "/" + name);
    return places
        .flatMap(place -> Programs.find(place).stream())
        .filter(program -> !isCcache(program))
        .findFirst();
  }

  private static boolean onlyCaches(Path ccache, ToolchainContext context) {
    List<String> question = List.of(ccache.toString(), "--show-config");
    Finished settings = Processes.run(context.command(question, context.scratch()));
    return settings.succeeded()
        && settings.text().contains(") prefix_command = ")
        && !REDIRECTS.matcher(settings.text()).find();
  }

  /** A script of that name may add any flag. */
  private static boolean isCcache(Path program) {
    return UserFile.target(program).endsWith("ccache") && head(program).startsWith("\177ELF");
  }
}
