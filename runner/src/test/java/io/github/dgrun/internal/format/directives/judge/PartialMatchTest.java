package io.github.dgrun.internal.format.directives.judge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.tcl.regex.TclRegex;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class PartialMatchTest {
  @Test
  void aLiteralPatternStopsAtTheFirstCharacterThatDiffers() {
    Random random = new Random(18);
    String letters = "ab .*([{|\\\n";
    for (int round = 0; round < 300; round++) {
      String text =
          random
              .ints(1 + random.nextInt(40), 0, letters.length())
              .mapToObj(i -> letters.substring(i, i + 1))
              .collect(Collectors.joining());
      int at = random.nextInt(text.length());
      String pattern = "^" + TclRegex.quote(text.substring(0, at) + "#" + text.substring(at + 1));
      assertThat(PartialMatch.of(pattern, text)).as(pattern).map(PartialMatch::end).contains(at);
    }
  }
}
