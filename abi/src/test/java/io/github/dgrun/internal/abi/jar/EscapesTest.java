package io.github.dgrun.internal.abi.jar;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class EscapesTest {
  @Property(tries = 300, seed = "1")
  void anyNameIsOneAsciiWordThatReadsBack(@ForAll String name) {
    assertThat(Escapes.name(name)).matches("[!-~&&[^#@(),=]]*");
    assertThat(Escapes.unescape(Escapes.name(name))).isEqualTo(name);
  }

  @Property(tries = 300, seed = "1")
  void anyDoubleReadsBack(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits);
    assertThat(Double.valueOf(Escapes.decimal(value))).isEqualTo(Double.valueOf(value));
  }
}
