package io.github.dgrun.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
  @TempDir Path folder;

  private Path file(String text, String encoding) {
    Path file = folder.resolve("input");
    Disk.replace(file, text.getBytes(Charset.forName(encoding)));
    return file;
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aByteOrderMarkNamesTheEncoding(String encoding) {
    Path file = file("\uFEFFcaf\u00e9\r\n\r\nb", encoding);
    assertThat(Text.readInput(file)).isEqualTo("caf\u00e9\n\nb");
    try (Lines lines = new Lines(file)) {
      assertThat(lines.nextNonBlank()).contains("caf\u00e9");
      assertThat(lines.nextNonBlank()).contains("b");
      assertThat(lines.number()).isEqualTo(3);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void wideTextWithoutAMarkIsRefused(String encoding) {
    Path file = file("# a\n", encoding);
    assertThatThrownBy(() -> Text.readInput(file)).hasMessageStartingWith(file + " has NUL bytes");
  }
}
