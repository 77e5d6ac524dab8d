package io.github.dgrun.internal.tcl.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TclWordsTest {
  @Test
  void splitsTheArgumentsOfADirective() {
    assertThat(TclWords.command("\"no \\\\\\[match\\n$\" {} { target { a && b } } .+1 ;"))
        .containsExactly("no \\[match\n$", "", " target { a && b } ", ".+1");
  }

  @Test
  void evaluatesList() {
    assertThat(TclWords.command("[list a {b c} [list d e]] x"))
        .containsExactly("a {b c} {d e}", "x");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {a        | missing close brace
          "a        | missing close quote
          [list a   | missing close bracket
          {a}b      | a space must follow the close brace
          "a"b      | a space must follow the close quote
          "[0-9]"   | write \\[
          "a[]"     | write \\[
          [listing] | write \\[
          "$name"   | write \\$
          a; b      | second Tcl command
          """)
  void namesTheCause(String text, String cause) {
    assertThatThrownBy(() -> TclWords.command(text))
        .isInstanceOf(TclSyntaxException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void deepNestingNeedsNoStack() {
    assertThat(TclWords.command("{".repeat(100_000) + "}".repeat(100_000))).hasSize(1);
    assertThatThrownBy(() -> TclWords.command("[list ".repeat(100_000)))
        .isInstanceOf(TclSyntaxException.class)
        .hasMessageContaining("nested");
  }

  @Test
  void splitsAScriptUnlessItNeedsAnInterpreter() {
    assertThat(TclWords.script("# note\n a {b c}; d\n"))
        .contains(List.of(List.of("a", "b c"), List.of("d")));
    assertThat(TclWords.script("a $b")).isEmpty();
    assertThat(TclWords.script("a {")).isEmpty();
  }

  @Test
  void listsSubstituteOnlyBackslashes() {
    assertThat(TclWords.list("$a [b] c;d\ne\\ f")).containsExactly("$a", "[b]", "c;d", "e f");
  }

  @Test
  void quotesInThePlainestWay() {
    assertThat(TclWords.quote("no match")).isEqualTo("\"no match\"");
    assertThat(TclWords.quote("f\\(\\)")).isEqualTo("{f\\(\\)}");
    assertThat(TclWords.quote("expected }\n")).isEqualTo("\"expected \\}\\n\"");
  }
}
