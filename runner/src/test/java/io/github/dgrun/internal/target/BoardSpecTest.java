package io.github.dgrun.internal.target;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.support.CannotRunException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoardSpecTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "unix | unix",
        "unix/-m32/-O1 | unix/-m32/-O1",
        "unix{-m32,,-m64} | unix/-m32 unix unix/-m64",
        "unix\\{-m32,-m64\\} | unix/-m32 unix/-m64",
        "a{1,2}{,3} b | a/1 a/1/3 a/2 a/2/3 b",
        "a/0{1/2,3}/4 | a/0/1/2/4 a/0/3/4",
        "a/{1,2} | a//1 a//2",
        "a(1,2) | a/2 a/1 a/1/2",
        "a a{,1} | a a/1"
      })
  void expands(String spec, String names) {
    assertThat(BoardSpec.expand(List.of(spec))).containsExactly(names.split(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"unix{a", "unix}", "unix{a,{b}}", "/-O2", "unix{a}b", "a,b", "\"a"})
  void refusesWhatItCannotRead(String spec) {
    assertThatThrownBy(() -> BoardSpec.expand(List.of(spec)))
        .isInstanceOf(CannotRunException.class)
        .hasMessageContaining(spec);
  }

  @Test
  void limitsTheNumberBeforeMultiplying() {
    assertThat(BoardSpec.expand(List.of("a" + "{1,2}".repeat(8)))).hasSize(256);
    for (String spec : List.of("a" + "{1,2}".repeat(80), "a(" + "1,".repeat(80) + "2)")) {
      assertThatThrownBy(() -> BoardSpec.expand(List.of(spec))).hasMessageContaining("at most 256");
    }
  }

  @Test
  void aWordWithoutADashIsAMachineOption() {
    assertThat(BoardSpec.flags("a//32/-O1/-D X")).containsExactly("-m32", "-O1", "-D", "X");
  }

  @Property(seed = "5", tries = 500)
  void anExpandedNameStandsForItself(
      @ForAll @Chars({'a', 'b', '-', '/', ',', '{', '}', '(', ')'}) @StringLength(max = 9)
          String end) {
    List<String> names;
    try {
      names = BoardSpec.expand(List.of("unix" + end));
    } catch (CannotRunException e) {
      assertThat(e).hasMessageContaining("cannot read");
      return;
    }
    assertThat(names).isNotEmpty();
    assertThat(BoardSpec.expand(names)).isEqualTo(names);
  }
}
