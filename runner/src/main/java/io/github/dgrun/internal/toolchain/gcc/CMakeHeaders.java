package io.github.dgrun.internal.toolchain.gcc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.support.cache.Digests;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Gives tests the headers of {@code target_precompile_headers} as text. CMake's precompiled file
 * suits only the options and the compiler that it was made with, and a test may have others.
 */
final class CMakeHeaders {
  /** What names the list of headers or the precompiled file, for GCC and for Clang. */
  private static final Pattern USE =
      Pattern.compile(
          "(?:-Xclang\0)?-include(-pch)?\0(?:-Xclang\0)?([^\0]*/cmake_pch\\.h(?:xx)?)(?:\\.pch)?\0");

  private CMakeHeaders() {}

  static List<String> asText(List<String> flags, Cache cache) {
    String words =
        USE.matcher(flags.stream().map(flag -> flag + "\0").collect(Collectors.joining()))
            .replaceAll(
                use ->
                    use.group(1) == null
                        ? Matcher.quoteReplacement("-include\0" + copy(use.group(2), cache) + "\0")
                        : "");
    List<String> ended = List.of(words.split("\0", -1));
    return ended.subList(0, ended.size() - 1);
  }

  /** GCC would take the precompiled file that lies beside the original. */
  private static Path copy(String list, Cache cache) {
    String text = Text.read(Path.of(list));
    String name = "include-" + Digests.name(text).substring(0, 12) + "/cmake_pch.h";
    return cache.keep(name, text.getBytes(UTF_8));
  }
}
