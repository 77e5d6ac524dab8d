package io.github.dgrun.internal.format.tcl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MessagesTest {
  private static final String ALPHABET = "ab01\n\u001b\u001d\u001e\u001f\u00e9";

  @Test
  void anyWordsComeThroughWhateverWasPrintedBefore() {
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      List<List<String>> sent =
          Stream.generate(
                  () -> Stream.generate(() -> word(random)).limit(1 + random.nextInt(4)).toList())
              .limit(1 + random.nextInt(3))
              .toList();
      String printed = word(random);
      String wire =
          sent.stream()
              .map(
                  message ->
                      message.stream()
                          .map(MessagesTest::escaped)
                          .collect(Collectors.joining("\u001f")))
              .collect(Collectors.joining("\u001e"));

      assertThat(Messages.parse(printed + "\u001d" + wire + "\u001d\n"))
          .isEqualTo(new Messages(printed, sent));
    }
  }

  private static String word(Random random) {
    return random
        .ints(random.nextInt(6), 0, ALPHABET.length())
        .mapToObj(index -> ALPHABET.substring(index, index + 1))
        .collect(Collectors.joining());
  }

  private static String escaped(String word) {
    return word.replace("\u001b", "\u001b0")
        .replace("\u001d", "\u001b1")
        .replace("\u001e", "\u001b2")
        .replace("\u001f", "\u001b3");
  }
}
