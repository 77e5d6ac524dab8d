package io.github.dgrun.internal.config.profile;

import java.util.List;
import java.util.Optional;

/**
 * The {@code [native]} table: how C and C++ are built. In flags, {@code {suite}} stands for the
 * suite's folder.
 *
 * @param fallbackFlags added unless another flag for the whole run chooses an {@code -O} level
 * @param defaultOptions a test's options until {@code dg-options} replaces them
 * @param cxxOnly whether even {@code .c} files are C++, and C sees the C++ library's headers
 */
public record NativeRules(
    List<String> flags,
    List<String> cxxFlags,
    List<String> cFlags,
    List<String> fallbackFlags,
    List<String> linkFlags,
    List<String> defaultOptions,
    List<String> includeFolders,
    List<String> support,
    List<String> supportFlags,
    boolean testlibHeaders,
    boolean cxxOnly,
    List<String> pkgConfig,
    Optional<CompileCommand> compileCommand) {
  /** The entry of a {@code compile_commands.json} whose flags the tests take. */
  public record CompileCommand(String database, String source) {
    static Optional<CompileCommand> read(Table table) {
      Optional<String> database = table.string("compile-commands");
      Optional<String> source = table.string("compile-like");
      if (database.isPresent() && source.isEmpty()) {
        throw table.error("compile-commands", "needs compile-like, to name one of its sources");
      } else if (source.isPresent() && database.isEmpty()) {
        throw table.error("compile-like", "needs compile-commands, to name the file that has it");
      }
      return database.map(file -> new CompileCommand(file, source.orElseThrow()));
    }
  }

  static NativeRules read(Table table) {
    return new NativeRules(
        table.allStrings("flags"),
        table.allStrings("cxxflags"),
        table.allStrings("cflags"),
        table.strings("fallback-flags"),
        table.allStrings("ldflags"),
        table.strings("default-options"),
        table.allStrings("include-folders"),
        table.strings("support"),
        table.strings("support-flags"),
        table.flag("testlib-headers"),
        table.flag("cxx-only"),
        table.allStrings("pkg-config"),
        CompileCommand.read(table));
  }
}
