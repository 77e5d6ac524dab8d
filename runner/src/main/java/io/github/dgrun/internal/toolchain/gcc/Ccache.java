package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.support.process.Programs;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the compiler behind ccache. ccache keeps nothing of a command that links, and hides the
 * compiler from the shortcuts, so they do better without it.
 */
final class Ccache {
  /** These settings choose another compiler, or put a further wrapper before it. */
  private static final Pattern REDIRECTS =
      Pattern.compile("(?m)\\) (compiler|path|prefix_command\\w*) = *\\S");

  private Ccache() {}

  /** The command without ccache, if that would do nothing but run the compiler. */
  static List<String> bypassed(List<String> command, ToolchainContext context) {
    Optional<Path> first = Programs.find(command.get(0)).filter(Ccache::isCcache);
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
    if (compiler.isEmpty() || !onlyCaches(real(first.get()), context)) {
      return command;
    }
    context.events().accept(Event.trace(compiler.get() + " is called without ccache"));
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
    Finished settings =
        Processes.run(
            ToolchainContext.command(
                List.of(ccache.toString(), "--show-config"),
                context.scratch(),
                context.profile().rules().timeout()));
    return settings.succeeded()
        && settings.text().contains(") prefix_command = ")
        && !REDIRECTS.matcher(settings.text()).find();
  }

  /** A script of that name may add any flag. */
  private static boolean isCcache(Path program) {
    return real(program).endsWith("ccache") && CompilerFile.head(program).startsWith("\177ELF");
  }

  private static Path real(Path program) {
    try {
      return program.toRealPath();
    } catch (IOException e) {
      throw CannotRunException.io("read", program, e);
    }
  }
}
