package io.github.dgrun.internal.config.profile;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The {@code [build-tree]} table: how to use a library where GCC's build left it. Paths start from
 * the library's own build folder.
 *
 * @param folder that folder's name
 * @param script the script that prints the compiler and its flags
 * @param libraryPath where programs find shared libraries
 * @param library the shared library whose exports the ABI driver checks
 * @param variables in place of those in {@code [variables]}
 */
public record BuildTreeRules(
    Optional<String> folder,
    String script,
    List<String> libraryPath,
    Optional<String> library,
    Map<String, String> variables) {

  static BuildTreeRules read(Table table) {
    return new BuildTreeRules(
        table.string("folder"),
        table.required("script"),
        table.strings("library-path"),
        table.string("library"),
        table.stringMap("variables"));
  }
}
