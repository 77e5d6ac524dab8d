package io.github.dgrun.internal.config.profile;

import java.util.List;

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
    boolean cxxOnly) {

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
        table.flag("cxx-only"));
  }
}
