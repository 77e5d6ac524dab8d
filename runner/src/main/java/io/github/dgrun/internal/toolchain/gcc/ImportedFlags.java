package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.config.profile.NativeRules;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The flags that one language takes from CMake, a compilation database and pkg-config. */
record ImportedFlags(List<String> compiling, List<String> linking) {
  static ImportedFlags of(ToolchainContext context, NativeSettings settings, Language language) {
    List<ImportedFlags> all = new ArrayList<>();
    NativeRules rules = context.profile().natives();
    Optional.ofNullable(settings.cmake()).ifPresent(folder -> all.add(ofCMake(folder, language)));
    rules.compileCommand().ifPresent(entry -> all.add(ofEntry(entry, context, language)));
    if (!rules.pkgConfig().isEmpty()) {
      all.add(new ImportedFlags(pkgConfig("--cflags", context), pkgConfig("--libs", context)));
    }
    return new ImportedFlags(
        all.stream()
            .flatMap(one -> one.compiling.stream())
            .filter(flag -> FlagConflicts.suits(flag, language))
            .toList(),
        all.stream().flatMap(one -> one.linking.stream()).toList());
  }

  private static ImportedFlags ofCMake(Path folder, Language language) {
    Optional<CMakeRecord> own = CMakeRecord.of(folder, language);
    CMakeRecord record =
        own.or(() -> CMakeRecord.of(folder, language == Language.C ? Language.CXX : Language.C))
            .orElseThrow();
    BuildCommand compilation = record.compilation();
    return new ImportedFlags(
        own.isPresent() ? compilation.flags() : compilation.flagsForOtherLanguage(),
        record.link().linkFlags(compilation));
  }

  private static ImportedFlags ofEntry(
      NativeRules.CompileCommand entry, ToolchainContext context, Language language) {
    Path file = context.suite().resolve(context.expand(List.of(entry.database())).get(0));
    BuildCommand command = CompilationDatabase.entry(file, entry.source());
    return new ImportedFlags(
        Language.of(entry.source()) == language ? command.flags() : command.flagsForOtherLanguage(),
        List.of());
  }

  private static List<String> pkgConfig(String question, ToolchainContext context) {
    List<String> words =
        Lists.concat(
            ShellWords.split(Environment.find("PKG_CONFIG").orElse("pkg-config")),
            List.of(question),
            context.expand(context.profile().natives().pkgConfig()));
    Finished answer =
        context.prepare(
            "pkg-config", Command.of(words).withTimeout(context.profile().rules().timeout()));
    if (!answer.succeeded()) {
      throw new CannotRunException(
          "%s: native.pkg-config: %s %s\n%s"
              .formatted(
                  Profiles.FILE_NAME,
                  ShellWords.join(words),
                  answer.exit().describe(),
                  answer.output().excerpt())
              .strip());
    }
    return ShellWords.split(answer.text());
  }
}
