package io.github.dgrun.internal.tcl.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TclGlobTest {
  @Test
  void matchesTheWholeText() {
    assertThat(TclGlob.matches("i[3-6]86-*-linux*", "i686-pc-linux-gnu")).isTrue();
    assertThat(TclGlob.matches("i?86-*-linux", "i686-pc-linux-gnu")).isFalse();
  }

  @Test
  void manyStarsAreNotExponential() {
    assertThat(TclGlob.matches("*a".repeat(100) + "b", "a".repeat(1000))).isFalse();
  }
}
