package io.github.dgrun.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WholePathTest {
  private static final Path SRC = Path.of("/src");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%",
        "%/a.c:3",
        "in %.",
        "'%'",
        "(%/a)",
        "%:%",
        "a=%,b",
        "-I%/a",
        "cc -isystem%",
        "+%/a",
        "@%/args",
        "file://%/a",
        "file:%",
        "\u001b[01m\u001b[K%/a",
        "\u001b[1m%/a",
        "\u2018%\u2019"
      })
  void aWholePathIsReplaced(String form) {
    assertThat(WholePath.replace(form.replace("%", "/src"), SRC, "%")).isEqualTo(form);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/usr/src/a", "build/src/a", "./src/a", "~/src/a", "/a//src/a", "/c++/src/a", "/a-b/src/a",
        "/caf\u00e9/src/a", "${HOME}/src/a", "http://src/a", "/src2", "/src.old/a", "/src-b",
            "/src~",
        "/src\u00e9", "/src++/a"
      })
  void aPartOfAnotherPathStays(String text) {
    assertThat(WholePath.replace(text, SRC, "%")).isEqualTo(text);
    assertThat(WholePath.relativize(text, SRC)).isEqualTo(text);
  }

  @Test
  void onlyTheStartOfAPathIsDropped() {
    assertThat(WholePath.relativize("/src/src/a /src", SRC)).isEqualTo("src/a /src");
  }
}
