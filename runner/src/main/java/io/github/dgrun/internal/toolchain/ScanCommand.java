package io.github.dgrun.internal.toolchain;

import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Scan;
import io.github.dgrun.internal.model.Selector;
import io.github.dgrun.internal.model.Selectors;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Registry;
import io.github.dgrun.internal.support.Spelling;
import io.github.dgrun.internal.support.process.Artifacts;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.toolchain.gcc.NativeToolchain;
import io.github.dgrun.internal.toolchain.javac.GeneratedFiles;
import io.github.dgrun.internal.toolchain.javac.JavaToolchain;
import io.github.dgrun.internal.toolchain.plan.Arguments;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A command of {@code dg-final} that searches a text. It also has the forms {@code -not} and {@code
 * -times}. A new one needs a line in {@link #ALL}.
 *
 * @param name starts with {@code scan-}
 * @param toolchain the one whose tests may use it
 * @param takesFile whether a file's name comes before the pattern
 */
public record ScanCommand<T extends Toolchain>(
    String name, Class<T> toolchain, boolean takesFile, Source<T> source) {

  public static final Registry<ScanCommand<?>> ALL =
      new Registry<>(
          ScanCommand::name,
          List.of(
              new ScanCommand<>(
                  "scan-assembler", NativeToolchain.class, false, NativeToolchain::assembly),
              new ScanCommand<>(
                  "scan-assembler-dem", NativeToolchain.class, false, NativeToolchain::demangled),
              new ScanCommand<>(
                  "scan-generated",
                  JavaToolchain.class,
                  false,
                  (any, plan, folder) -> GeneratedFiles.contents(folder)),
              new ScanCommand<>(
                  "scan-bytecode", JavaToolchain.class, false, JavaToolchain::bytecode),
              new ScanCommand<>(
                  "scan-file", Toolchain.class, true, (any, plan, file) -> Artifacts.read(file))));

  /** GCC's short forms of {@code scan-assembler}, which put a prefix before a symbol's name. */
  private static final List<String> HIDDEN = List.of("scan-hidden", "scan-not-hidden");

  private static final String HIDDEN_PREFIX = "(?:hidden|private_extern)[ \t_]*";

  /** The text to search, if the test produced it. */
  public interface Source<T> {
    /** The path is the file that the command names, or else the test's working folder. */
    Optional<String> text(T toolchain, TestPlan plan, Path path);
  }

  Optional<String> text(Toolchain builder, Scan scan, TestPlan plan, Path folder) {
    if (!toolchain.isInstance(builder)) {
      String languages =
          Language.builtBy(plan.test().language().toolchain()).stream()
              .map(Language::toString)
              .collect(Collectors.joining(" or "));
      throw new BadTestException(scan.command() + " is not for " + languages + " tests");
    }
    return source.text(toolchain.cast(builder), plan, folder.resolve(scan.file()));
  }

  public static List<String> names() {
    Stream<String> forms =
        ALL.stream().flatMap(one -> Stream.of("", "-not", "-times").map(one.name()::concat));
    return Stream.concat(forms, HIDDEN.stream()).toList();
  }

  static ScanCommand<?> named(String form) {
    String name = HIDDEN.contains(form) ? "scan-assembler" : form.replaceFirst("-(not|times)$", "");
    Optional<ScanCommand<?>> command = ALL.find(name);
    if (command.isEmpty()) {
      throw new BadTestException("unknown command " + form + Spelling.suggestion(form, names()));
    }
    return command.get();
  }

  /** The scan that a command asks for, unless its selector leaves it out. */
  public static Optional<Scan> parse(List<String> words, int line, Conditions conditions) {
    String command = words.get(0);
    boolean takesFile = named(command).takesFile();
    boolean takesCount = command.endsWith("-times");
    int required = 1 + (takesFile ? 1 : 0) + (takesCount ? 1 : 0);
    Deque<String> arguments = new ArrayDeque<>(words.subList(1, words.size()));
    if (arguments.size() < required || arguments.size() > required + 1) {
      throw new BadTestException(
          "%s takes %sPATTERN %s[SELECTOR]"
              .formatted(command, takesFile ? "FILE " : "", takesCount ? "COUNT " : ""));
    }
    String file = takesFile ? arguments.remove() : "";
    String prefix = HIDDEN.contains(command) ? HIDDEN_PREFIX : "";
    String pattern = Arguments.pattern(prefix + arguments.remove());
    OptionalInt count =
        takesCount
            ? OptionalInt.of(Arguments.wholeNumber(arguments.remove()))
            : command.matches(".*-not(-hidden)?") ? OptionalInt.of(0) : OptionalInt.empty();
    Selector selector =
        arguments.isEmpty() ? Selector.ABSENT : Selectors.selector(arguments.remove());
    return Arguments.select(selector, conditions)
        .map(expect -> new Scan(command, file, pattern, count, expect, line));
  }
}
