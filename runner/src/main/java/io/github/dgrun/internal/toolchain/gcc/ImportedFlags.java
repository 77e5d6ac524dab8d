package io.github.dgrun.internal.toolchain.gcc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.config.profile.NativeRules;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.RawLines;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * The flags that one language takes from CMake, a compilation database and pkg-config.
 *
 * @param startOfLink if compiling and linking must be separate commands, the flags that a link gets
 *     in place of {@code compiling}
 */
record ImportedFlags(
    List<String> compiling, List<String> linking, Optional<List<String>> startOfLink) {

  static ImportedFlags of(ToolchainContext context, NativeSettings settings, Language language) {
    List<ImportedFlags> all = new ArrayList<>();
    NativeRules rules = context.profile().natives();
    Optional.ofNullable(settings.cmake()).ifPresent(folder -> all.add(ofCMake(folder, language)));
    rules.compileCommand().ifPresent(entry -> all.add(ofEntry(entry, context, language)));
    if (!rules.pkgConfig().isEmpty()) {
      List<String> compiling = askPkgConfig("--cflags", context);
      all.add(new ImportedFlags(compiling, askPkgConfig("--libs", context), Optional.empty()));
    }
    Function<Function<ImportedFlags, List<String>>, List<String>> joined =
        part ->
            all.stream()
                .flatMap(one -> part.apply(one).stream())
                .filter(flag -> FlagConflicts.suits(flag, language))
                .toList();
    return new ImportedFlags(
        CMakeRecord.withHeadersAsText(joined.apply(ImportedFlags::compiling), context.cache()),
        all.stream().flatMap(one -> one.linking.stream()).toList(),
        all.stream().anyMatch(one -> one.startOfLink.isPresent())
            ? Optional.of(joined.apply(one -> one.startOfLink.orElse(one.compiling)))
            : Optional.empty());
  }

  private static ImportedFlags ofCMake(Path folder, Language language) {
    Optional<CMakeRecord> own = CMakeRecord.of(folder, language);
    CMakeRecord record =
        own.or(() -> CMakeRecord.of(folder, language == Language.C ? Language.CXX : Language.C))
            .orElseThrow();
    return of(
        record.compilation(),
        record.link(),
        own.isPresent() ? all -> all : Option.FOR_ANY_LANGUAGE::within);
  }

  /** {@code suited} picks the compilation's flags that the language can take. */
  static ImportedFlags of(
      BuildCommand compilation, BuildCommand link, UnaryOperator<List<String>> suited) {
    List<String> flags = compilation.flags();
    List<List<String>> compiling = Option.split(flags);
    // A link may begin with an object, so the compilation tells how many words name programs.
    List<List<String>> linking = Option.split(link.flagsAfter(compilation.programs().size()));
    // What the link repeats from the compilation would follow a test's own options, and override
    // them.
    Predicate<List<String>> repeated =
        option -> compiling.contains(option) && !Option.FOR_LINKER.is(option);
    // One command cannot do both if only one of them has -fopenmp, say.
    boolean oneCommand =
        linking.stream().allMatch(repeated.or(Option.FOR_LINKER::is).or(Option.ONLY_LINKS::is))
            && compiling.stream()
                .allMatch(one -> Option.ONLY_COMPILES.is(one) || linking.contains(one));
    return new ImportedFlags(
        suited.apply(flags),
        Option.join(linking, repeated.negate()),
        oneCommand ? Optional.empty() : Optional.of(Option.join(linking, repeated)));
  }

  private static ImportedFlags ofEntry(
      NativeRules.CompileCommand entry, ToolchainContext context, Language language) {
    Path file = context.suite().resolve(context.expand(List.of(entry.database())).get(0));
    List<String> flags = CompilationDatabase.entry(file, entry.source()).flags();
    return new ImportedFlags(
        Language.of(entry.source()) == language ? flags : Option.FOR_ANY_LANGUAGE.within(flags),
        List.of(),
        Optional.empty());
  }

  private static List<String> askPkgConfig(String question, ToolchainContext context) {
    List<String> words =
        Lists.concat(
            ShellWords.split(Environment.find("PKG_CONFIG").orElse("pkg-config")),
            List.of(question),
            context.expand(context.profile().natives().pkgConfig()));
    // A file keeps the flags apart from any warning.
    Path answer = context.newFolder("pkg-config").resolve("flags");
    Command command =
        Command.of(Lists.concat(List.of("sh", "-c", "\"$@\" >\"$0\"", answer.toString()), words));
    Finished process =
        context.prepare("pkg-config", command.withTimeout(context.rules().timeout()));
    if (!process.succeeded()) {
      String ending =
          ShellWords.join(words)
              + " "
              + process.exit().describe()
              + "\n"
              + process.output().excerpt();
      throw new CannotRunException(Profiles.FILE_NAME + ": native.pkg-config: " + ending.strip());
    }
    // It puts a backslash before each byte of a letter such as é, so the bytes are split first.
    return ShellWords.split(new String(RawLines.bytesOf(answer), ISO_8859_1)).stream()
        .map(word -> new String(word.getBytes(ISO_8859_1), UTF_8))
        .toList();
  }
}
