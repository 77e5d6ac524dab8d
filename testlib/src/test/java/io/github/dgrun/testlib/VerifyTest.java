package io.github.dgrun.testlib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opentest4j.TestAbortedException;

class VerifyTest {
  @Test
  void namesTheFileTheLineAndTheExpression() {
    int size = 2;
    Verify.verify(size == 2);
    int line = new Throwable().getStackTrace()[0].getLineNumber() + 1;
    String message = Failures.messageOf(() -> Verify.verify(size == 3));
    assertThat(message).isEqualTo("VerifyTest.java:" + line + ": verify(size == 3) failed");
  }

  @Test
  void showsACallOfSeveralLinesAndItsDetail() {
    String text = "a long enough text, with a ) in it";
    assertThat(
            Failures.messageOf(
                () ->
                    Verify.verify(
                        text.startsWith("something else, also long (and open")
                            && text.endsWith("and more, to fill a line"),
                        7)))
        .endsWith(
            ": verify(text.startsWith(\"something else, also long (and open\") && text.endsWith(\"and more, to fill a line\"), 7) failed: 7");
  }

  @Test
  void verifyThrowsCatchesSilenceAndTheWrongType() {
    assertThat(Verify.verifyThrows(RuntimeException.class, () -> Integer.parseInt("x")))
        .isInstanceOf(NumberFormatException.class);
    assertThat(Failures.messageOf(() -> Verify.verifyThrows(IOException.class, () -> {})))
        .endsWith(
            "verifyThrows(IOException.class, () -> {}) failed: expected java.io.IOException, but nothing was thrown");
    assertThat(
            Failures.messageOf(
                () -> Verify.verifyThrows(IOException.class, () -> Integer.parseInt("x"))))
        .contains("expected java.io.IOException, but got java.lang.NumberFormatException");
  }

  @Test
  void aSkipIsNotTheExpectedException() {
    assertThatThrownBy(() -> Verify.verifyThrows(RuntimeException.class, () -> Skip.because("why")))
        .isInstanceOf(TestAbortedException.class)
        .hasMessage("why");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void findsTheCallAmongCommentsAndLiterals(String newline) {
    String source =
        String.join(
            newline,
            "\uFEFF/* verify( ' */ s = \"\"\"",
            "verify(\" \"\"\";",
            "\tverify(c == ')' && s != \"\\\")\"); // verify(no)",
            "verify(a); verify(b);",
            "verify(cut");
    assertThat(CallText.find(source, 3, "verify")).hasValue("verify(c == ')' && s != \"\\\")\")");
    for (int line : new int[] {-1, 1, 2, 4, 5, 6}) {
      assertThat(CallText.find(source, line, "verify")).isEmpty();
    }
  }

  @Test
  void anyTextAfterACallLeavesItIntact() {
    Random random = new Random(4);
    String[] pieces = {"verify(", "(", ")", "\"", "\"\"\"", "'", "\\", "/*", "*/", "//", "\n", "x"};
    for (int round = 0; round < 2000; round++) {
      String junk =
          random.ints(12, 0, pieces.length).mapToObj(i -> pieces[i]).collect(Collectors.joining());
      assertThat(CallText.find("verify(f(x));\n" + junk, 1, "verify")).hasValue("verify(f(x))");
      CallText.find(junk, 1, "verify")
          .ifPresent(call -> assertThat(call).startsWith("verify(").endsWith(")"));
    }
  }

  @Test
  void someFormsShowTheirValues() {
    Verify.verifyEqual(new int[] {1}, new int[] {1});
    Verify.verifyEqual(1, 1L);
    Verify.verifyClose(0.1 + 0.2, 0.3, 1e-9);
    assertThatThrownBy(() -> Verify.verifyEqual("a", null))
        .hasMessageEndingWith("verifyEqual(\"a\", null) failed: got \"a\", expected null");
    assertThatThrownBy(() -> Verify.verifyEqual(2, 3)).hasMessageEndingWith("got 2, expected 3");
    assertThatThrownBy(() -> Verify.verifyEqual('1', 1L))
        .hasMessageEndingWith("got 1 (java.lang.Character), expected 1 (java.lang.Long)");
    assertThatThrownBy(() -> Verify.verifyClose(Double.NaN, 1, 2))
        .hasMessageEndingWith("got NaN, expected 1.0");
    assertThatThrownBy(() -> Verify.verifyThat(new int[] {4}, all -> all.length > 1))
        .hasMessageEndingWith("got [4]");
  }
}
