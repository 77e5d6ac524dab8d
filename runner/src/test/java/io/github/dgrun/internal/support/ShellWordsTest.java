package io.github.dgrun.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Processes;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShellWordsTest {
  @Test
  void splitsAsARealShellDoes(@TempDir Path folder) {
    List<String> pieces =
        List.of(
            ("a|é| |\t|\\\\|\\ |\\\"|\\'|\\&|\\n|\\$|\\\n|''|'a b'|'\\'|'\"'|'\\\n'|\"\"|\"a b\"|\"'\""
                    + "|\"\\\\\"|\"\\n\"|\"\\\"\"|\"\\$\\`\"|\"a\\\nb\"|\"\n\"")
                .split("\\|"));
    Random random = new Random(1);
    List<String> texts =
        Stream.generate(
                () ->
                    random
                        .ints(random.nextInt(8), 0, pieces.size())
                        .mapToObj(pieces::get)
                        .collect(Collectors.joining()))
            .limit(2000)
            .toList();
    Path script = folder.resolve("split.sh");
    Disk.replace(
        script,
        texts.stream()
            .map(text -> "for word in " + text + "\ndo printf '<%s>' \"$word\"; done; printf '#'\n")
            .collect(Collectors.joining()));
    String[] bySh = Processes.run(Command.of("sh", script.toString())).text().split("#", -1);

    assertThat(bySh).hasSize(texts.size() + 1);
    for (int i = 0; i < texts.size(); i++) {
      assertThat(
              ShellWords.split(texts.get(i)).stream()
                  .map(word -> "<" + word + ">")
                  .collect(Collectors.joining()))
          .as(texts.get(i))
          .isEqualTo(bySh[i]);
    }
  }

  @Test
  void expandsNothing() {
    assertThat(ShellWords.split("$ORIGIN `a` * #b c\\"))
        .containsExactly("$ORIGIN", "`a`", "*", "#b", "c\\");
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
