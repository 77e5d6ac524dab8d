package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.config.profile.NativeRules;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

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
      List<String> compiling = PkgConfig.flags("--cflags", context);
      all.add(new ImportedFlags(compiling, PkgConfig.flags("--libs", context), Optional.empty()));
    }
    Function<Function<ImportedFlags, List<String>>, List<String>> joined =
        part ->
            all.stream()
                .flatMap(one -> part.apply(one).stream())
                .filter(flag -> FlagConflicts.suits(flag, language))
                .toList();
    return new ImportedFlags(
        CMakeHeaders.asText(joined.apply(ImportedFlags::compiling), context.cache()),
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
    BuildCommand compilation = record.compilation();
    BuildCommand link = record.link();
    return new ImportedFlags(
        own.isPresent() ? compilation.flags() : compilation.flagsForOtherLanguage(),
        link.linkFlags(compilation),
        link.canJoin(compilation) ? Optional.empty() : Optional.of(link.repeated(compilation)));
  }

  private static ImportedFlags ofEntry(
      NativeRules.CompileCommand entry, ToolchainContext context, Language language) {
    Path file = context.suite().resolve(context.expand(List.of(entry.database())).get(0));
    BuildCommand command = CompilationDatabase.entry(file, entry.source());
    return new ImportedFlags(
        Language.of(entry.source()) == language ? command.flags() : command.flagsForOtherLanguage(),
        List.of(),
        Optional.empty());
  }
}
