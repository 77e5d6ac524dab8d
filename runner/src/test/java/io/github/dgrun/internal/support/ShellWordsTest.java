package io.github.dgrun.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class ShellWordsTest {
  @Test
  void splitsAsAShellDoesButKeepsWindowsPaths() {
    assertThat(ShellWords.split(" -DA=\\\".\\\"\t'-DB=\"x y\"' \"a \\\"b\\\"\"c a\\ b C:\\lib '' "))
        .containsExactly("-DA=\".\"", "-DB=\"x y\"", "a \"b\"c", "a b", "C:\\lib", "");
  }

  @Test
  void anOpenQuoteIsAnError() {
    assertThatThrownBy(() -> ShellWords.split("-DA='b")).hasMessageContaining("not closed");
  }

  @Property(seed = "4", tries = 300)
  void readsBackWhatItJoined(@ForAll("words") List<String> words) {
    assertThat(ShellWords.split(ShellWords.join(words))).isEqualTo(words);
  }

  @Provide
  Arbitrary<List<String>> words() {
    return Arbitraries.strings().withChars("a '\"\\$\t\n").ofMaxLength(6).list().ofMaxSize(4);
  }
}
