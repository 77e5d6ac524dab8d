package io.github.dgrun.internal.tcl.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.tcl.regex.TclRegex.Match;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TclRegexTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~ ",
      textBlock =
          """
          a|ab|abc        ~ xabcd       ~ abc
          a+?b*           ~ aabb        ~ a
          a+b*?           ~ aabb        ~ aabb
          abcd|c          ~ abcd        ~ abcd
          \\mb\\w*\\M     ~ ab bc       ~ bc
          a\\Bb           ~ a\\b        ~ a\\b
          f{x}            ~ f{x}        ~ f{x}
          ***=a.(         ~ ab( a.(     ~ a.(
          (?ix) A \\d+ #c ~ a12         ~ a12
          (?b)\\(a\\)\\1+ ~ aaa+        ~ aa+
          .(?=c)(?!cd)    ~ acd bce     ~ b
          (\\w+) \\1\\M   ~ a ab cd cd  ~ cd cd
          \\U1F600+       ~ a😀😀       ~ 😀😀
          """)
  void findsTheMatchThatTclPrefers(String pattern, String text, String expected) {
    Match match = TclRegex.compile(pattern).find(text, 0).orElseThrow();
    assertThat(text.substring(match.start(), match.end())).isEqualTo(expected);
  }

  @Test
  void newlinesAreOrdinaryUnlessAnOptionSaysOtherwise() {
    assertThat(TclRegex.compile("a.[^x]b").foundIn("a\n\nb")).isTrue();
    assertThat(TclRegex.compile("a$").foundIn("a\n")).isFalse();
    assertThat(TclRegex.compile("(?n)a$").foundIn("a\n")).isTrue();
  }

  @Test
  void theReplacementIsLiteral() {
    assertThat(TclRegex.compile("(a)").replaceAll("bab", "&\\1$1")).isEqualTo("b&\\1$1b");
  }

  @ParameterizedTest
  @CsvSource({
    "f(, parentheses are not balanced",
    "f), parentheses are not balanced",
    "a[], brackets are not balanced",
    "c++, nothing to repeat",
    "a{256}, above 255",
    "\\q, is not an escape",
    "(a)\\2, refers to no group",
    "[z-a], runs backwards",
    "((a{255}){255}){255}, too large",
    "((((){255}){255}){255}){255}, too large"
  })
  void namesTheCause(String pattern, String cause) {
    assertRejected(pattern, cause);
  }

  @Test
  void refusesHugePatterns() {
    assertRejected("(".repeat(50_000) + ")".repeat(50_000), "nested");
    assertRejected("a".repeat(300_000), "longer than");
    assertThat(TclRegex.compile("(?=".repeat(100) + "a" + ")".repeat(100)).count("aba"))
        .isEqualTo(2);
  }

  private static void assertRejected(String pattern, String cause) {
    assertThatThrownBy(() -> TclRegex.compile(pattern))
        .isInstanceOf(TclSyntaxException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void matchesAcross64MiB() {
    String text = "ab".repeat(32 << 20) + "c";
    assertThat(TclRegex.compile("(a|b)*c").find(text, 0)).contains(new Match(0, text.length()));
    assertThat(TclRegex.compile("(a*b*)*[de]").foundIn(text)).isFalse();
  }

  @Test
  void staysRightWhenItsCacheOverflows() {
    StringBuilder text = new StringBuilder();
    new Random(1).ints(100_000, 'a', 'c').forEach(text::appendCodePoint);
    int end = text.lastIndexOf("a", text.length() - 21) + 21;
    assertThat(TclRegex.compile(".*a.{20}").find(text, 0)).contains(new Match(0, end));
  }

  @Test
  void threadsCanShareAPattern() {
    TclRegex regex = TclRegex.compile("\\m\\d+\\M");
    assertThat(
            IntStream.range(0, 500).parallel().map(n -> regex.count("12 a3 ".repeat(n))).toArray())
        .isEqualTo(IntStream.range(0, 500).toArray());
  }

  @ParameterizedTest
  @CsvSource({"a(?=.*[bc])", "^(.*)\\1[^a]|(.*)\\2\\2$", "a|a.*b"})
  void stopsAtTheTimeLimit(String pattern) {
    TclRegex regex = TclRegex.compile(pattern).withTimeLimit(Duration.ofMillis(20));
    assertThatThrownBy(() -> regex.count("a".repeat(2_000_000)))
        .isInstanceOf(MatchLimitException.class);
  }

  @Test
  void backReferencesCannotFillTheHeap() {
    TclRegex regex = TclRegex.compile("(a*)(a*)(a*)(a*)(a*)(a*)b\\1\\2\\3\\4\\5\\6");
    assertThatThrownBy(() -> regex.foundIn("a".repeat(200) + "b"))
        .isInstanceOf(MatchLimitException.class)
        .hasMessageContaining("too many ways");
  }

  @Test
  void stopsWhenInterrupted() {
    TclRegex regex = TclRegex.compile("[bc]");
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> regex.foundIn("a".repeat(2_000_000)))
          .isInstanceOf(CancellationException.class);
      assertThat(Thread.currentThread().isInterrupted()).isTrue();
    } finally {
      Thread.interrupted();
    }
  }
}
