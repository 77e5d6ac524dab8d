package io.github.dgrun.internal.toolchain.gcc;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourcePrefixTest {
  @TempDir Path folder;

  private Path write(String name, String text) {
    Path file = folder.resolve(name);
    Disk.replace(file, text.replace('~', '\n'));
    return file;
  }

  private List<PrefixLine> opening(String source) {
    return SourcePrefix.of(write("t.cc", source));
  }

  private String shown(String text) {
    return text.replace(folder + folder.getFileSystem().getSeparator(), "./").replace('\n', '~');
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      // c~#include <a>~/* c~ */ # include <b> // c~int i;~#include <c>  | <a> <b>
      ~#define X(y) "y" ~#include <a>~# undef X                          | '#define X(y) "y" <a> # undef X'
      ~#include <a>~#define X /* c~ */ 1~#include <b>                    | <a>
      ~#include <a>~#define X \\~#include <b>                            | <a>
      ~#include <a>~#define X "\u00e9"~#include <b>                      | <a>
      ~#include <a>~#if X~#include <b>~#endif                            | <a>
      ~#include <a>~// spliced \\~#include <b>                           | <a>
      /* #include <a> */~#include "b.h"~#include HEADER                  | "b.h"
      """)
  void onlyTheLinesThatOpenAFileAreShared(String source, String lines) {
    assertThat(PrefixLine.describe(opening(source))).isEqualTo(lines);
  }

  @Test
  void aHelperIsReadOnceWhereverThePrefixEnds() {
    write("sub/outer.h", "#include <b>~#include \"inner.h\"~#include <d>~int i;~#include <late>");
    write("sub/inner.h", "#include <c>~int j;");
    List<PrefixLine> lines = opening("#include <a>~#include \"sub/outer.h\"~#include <e>");
    assertThat(shown(PrefixLine.source(lines.subList(0, 3))))
        .isEqualTo("#include <a>~#include <b>~#include <c>~");
    assertThat(shown(PrefixLine.source(lines.subList(0, 5))))
        .isEqualTo("#include <a>~#include <b>~#include \"./sub/inner.h\"~#include <d>~");
    assertThat(shown(PrefixLine.source(lines)))
        .isEqualTo("#include <a>~#include \"./sub/outer.h\"~#include <e>~");
  }

  @Test
  void aHelperThatMayBeSkippedIsNotLookedInto() {
    write("h.h", "#define X~#pragma once");
    assertThat(shown(PrefixLine.describe(opening("#include \"h.h\"")))).isEqualTo("\"./h.h\"");
  }

  @Test
  void aFileThatIncludesItselfHasAnEnd() {
    assertThat(shown(PrefixLine.source(opening("#include \"t.cc\""))))
        .isEqualTo("#include \"./t.cc\"~");
  }

  @Test
  void aLineThatTheReadCutsShortIsLeftOut() {
    String padding = "~".repeat((64 << 10) - "#include <a>#define X 1".length());
    assertThat(PrefixLine.describe(opening("#include <a>" + padding + "#define X 12")))
        .isEqualTo("<a>");
  }
}
