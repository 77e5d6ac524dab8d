package io.github.dgrun.internal.action;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class TracedCallTest {
  @Test
  void noNameOfAFileCanPassForTheCallsFlagsOrResult() {
    Random random = new Random(1);
    List<String> pieces =
        List.of("a", "\\\"", "\\\\", ") = -1 ENOENT", "</b>", "O_CREAT", " = ", ">", "(");
    for (int round = 0; round < 2000; round++) {
      String name =
          random
              .ints(random.nextInt(6), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining());
      boolean fails = random.nextBoolean();
      String end = fails ? "-1 EACCES (Permission denied)" : "3</x = \"y>";

      TracedCall call =
          TracedCall.parse("openat(AT_FDCWD</w\"(>, \"" + name + "\", O_RDONLY)   = " + end);

      assertThat(call.name()).isEqualTo("openat");
      assertThat(call.operands())
          .startsWith(new TracedCall.Operand("/w\"(", true), new TracedCall.Operand(name, false));
      assertThat(call.flags()).startsWith("openat(AT_FDCWD, , O_RDONLY)");
      assertThat(call.result() + call.error()).isEqualTo(fails ? "-1EACCES" : "3");
    }
  }

  @Test
  void aCallThatIsCutAnywhereBeforeItsResultHasNotEnded() {
    String whole = "wait4(-1, [{WEXITSTATUS(s) == 0}], \"a\\\"\", 3</b>) = ? ERESTARTSYS";
    for (int length = 0; length < whole.indexOf(" = ") + 2; length++) {
      assertThat(TracedCall.parse(whole.substring(0, length)).hasEnded()).isFalse();
    }
    assertThat(TracedCall.parse(whole).hasEnded()).isFalse();
  }
}
