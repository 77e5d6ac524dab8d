package io.github.dgrun.internal.toolchain.gcc;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a source has the tools read that may be missing from the compiler's list of headers.
 *
 * @param asked the headers of {@code __has_include}, which leave no trace while they are absent
 * @param unlisted whether it reads something that cannot be named, such as the time
 * @param asksPlace whether it may ask for the path of a source
 * @param climbs whether it may include a file by way of a parent folder
 */
record UnlistedReads(List<String> asked, boolean unlisted, boolean asksPlace, boolean climbs) {
  /** Clang names a lambda's type after its file. */
  private static final List<String> PLACE =
      List.of(
          "__FILE__",
          "__BASE_FILE__",
          "__builtin_FILE",
          "source_location",
          "stacktrace",
          "__PRETTY_FUNCTION__");

  private static final Pattern HAS_INCLUDE =
      Pattern.compile("__has_include(?:_next)?\\s*\\(\\s*[<\"]([^>\"\\n\\x00]+)");
  private static final Pattern ASKS_BY_MACRO =
      Pattern.compile("__has_include(?<!define __has_include)(_next)?\\s*\\(\\s*[^<\"\\s]");
  private static final Pattern ASSEMBLER_INCLUDE = Pattern.compile("\\.include(\\s|\\\\t)*\\\\?\"");
  private static final Pattern EMBED = Pattern.compile("#\\s*embed\\b|__has_embed");
  private static final Pattern DEPENDENCY = Pattern.compile("GCC\\s+dependency");
  private static final List<String> UNLISTED =
      List.of("incbin", "INCBIN", "__DATE__", "__TIME__", "__TIMESTAMP__", "pch_preprocess");

  private static final Pattern INCLUDE =
      Pattern.compile("(?m)(?:^|\\*/)[ \t]*#[ \t]*include\\b[ \t]*(?:[<\"]([^>\"\\n\\x00]+))?");

  static UnlistedReads of(Path file) {
    return of(ToolFiles.bytes(file));
  }

  /** Plain searches come first, since this reads every header of the standard library. */
  static UnlistedReads of(String text) {
    boolean asks = text.contains("__has_include");
    return new UnlistedReads(
        asks
            ? HAS_INCLUDE.matcher(text).results().map(found -> found.group(1)).distinct().toList()
            : List.of(),
        UNLISTED.stream().anyMatch(text::contains)
            || (asks && ASKS_BY_MACRO.matcher(text).find())
            || (text.contains(".include") && ASSEMBLER_INCLUDE.matcher(text).find())
            || (text.contains("embed") && EMBED.matcher(text).find())
            || (text.contains("dependency") && DEPENDENCY.matcher(text).find()),
        PLACE.stream().anyMatch(text::contains),
        text.contains("../"));
  }

  /** The names in a source's own {@code #include} lines; an empty one where a macro gives it. */
  static Stream<String> included(Path source) {
    return INCLUDE
        .matcher(ToolFiles.bytes(source).replaceFirst("^\\xef\\xbb\\xbf", ""))
        .results()
        .map(found -> found.group(1) == null ? "" : found.group(1));
  }
}
